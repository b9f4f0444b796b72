// Lists the errors and warnings, each with a way to its cause.

import {changeOf} from './answers.js';
import {button, byId, element, redraw} from './dom.js';
import {goTo, isInScript} from './editor.js';
import {remove} from './sources.js';
import {undoChange, work} from './work.js';

const MOST_SHOWN = 20;

function action(diagnostic) {
  const {file, line, severity} = diagnostic;
  if (work.mode === 'script' && isInScript(diagnostic)) {
    return button(`Go to line ${line}`, () => goTo(diagnostic));
  }
  const change = changeOf(diagnostic);
  if (change) {
    return button('Undo this change', () => undoChange(change));
  }
  const removable = severity === 'error' && work.files.some(each => each.name === file);
  return removable ? button(`Remove ${file}`, () => remove(file)) : '';
}

function entry(diagnostic) {
  const {severity, message, help, file, line} = diagnostic;
  const place = [file, line > 0 && `line ${line}`].filter(Boolean).join(', ');
  return element('div', {className: `diagnostic ${severity === 'error' ? 'finding' : 'care'}`},
      element('div', {},
          element('b', {}, severity === 'error' ? 'Error' : 'Warning'),
          place ? element('span', {className: 'soft'}, ` in ${place}`) : '',
          element('p', {}, message),
          help ? element('p', {className: 'soft'}, help) : ''),
      action(diagnostic));
}

export function showDiagnostics(diagnostics) {
  const errorsFirst = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const rest = errorsFirst.slice(MOST_SHOWN);
  redraw(byId('diagnostics'), [diagnostics, diagnostics.map(changeOf)], () => [
    ...errorsFirst.slice(0, MOST_SHOWN).map(entry),
    rest.length > 0 ? element('details', {}, element('summary', {}, `${rest.length} more`), ...rest.map(entry)) : '',
  ]);
}

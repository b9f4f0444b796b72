// Lists the what-if changes, each with its undo.

import {isRefused} from './answers.js';
import {button, byId, element, redraw} from './dom.js';
import {updateWithUndo} from './notices.js';
import {changes, undoChange, work} from './work.js';

const KINDS = {rows: 'rows', ndv: 'NDV', group: 'group NDV', unique: 'unique', release: 'Oracle', rule: 'Without'};

/** For a change that the server has not put into words yet. */
const asEntered = ({kind, table, column, columns, value}) =>
  [table, column ?? columns?.join(', '), KINDS[kind], value].filter(Boolean).join(' ');

function undo(change) {
  undoChange(change);
  (byId('changes').querySelector('button') ?? byId('output')).focus({preventScroll: true});
}

export function showChanges({asked, latest}) {
  const list = changes();
  const words = list.map(change =>
    (latest.changes.length === asked.length && latest.changes[asked.indexOf(change)]) || asEntered(change));
  const focused = [...byId('changes').querySelectorAll('button')].indexOf(document.activeElement);
  byId('changed').hidden = list.length === 0;
  byId('undo-all').hidden = list.length < 2;
  redraw(byId('changes'), [list, words], () => list.map((change, index) =>
    element('li', {className: isRefused(change) ? 'faulty' : ''},
        element('span', {}, words[index]),
        button('Undo', () => undo(change), `Undo: ${words[index]}`))));
  byId('changes').querySelectorAll('button')[focused]?.focus({preventScroll: true});
}

byId('undo-all').onclick = () => {
  updateWithUndo('Took back all changes.', {changes: {...work.changes, [work.mode]: []}});
  byId('output').focus({preventScroll: true});
};

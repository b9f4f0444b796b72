// The script editor. Ace is loaded when it is first shown.

import {byId, element} from './dom.js';
import {jceMode} from './jce-mode.js';
import {notify} from './notices.js';
import {update, work} from './work.js';

const ACE = new URL('ace/', import.meta.url).href;

let editor;
let loading;
let diagnostics = [];
let markers = [];
let replacing = false;

export const isInScript = ({file, line}) => file === 'script.jce' && line > 0;

function create() {
  ace.config.set('useStrictCSP', true);
  ace.config.set('basePath', ACE);
  editor = ace.edit(byId('editor'), {
    value: work.script,
    mode: jceMode(ace),
    theme: {cssClass: 'ace-jce'},
    tabSize: 2,
    wrap: true,
    showPrintMargin: false,
    showFoldWidgets: false,
    useWorker: false,
    enableKeyboardAccessibility: true,
  });
  editor.renderer.setScrollMargin(8, 8);
  editor.container.querySelectorAll('.ace_scrollbar').forEach(bar => bar.tabIndex = -1);
  // These would open panels that the content security policy leaves unstyled, or take the browser's own keys.
  editor.commands.removeCommands(['showSettingsMenu', 'openCommandPalette', 'openCommandPallete', 'gotoline']);
  editor.on('change', () => {
    // Replacing a selection is two changes, and only the text after both counts.
    if (!replacing) {
      queueMicrotask(() => editor.getValue() !== work.script && update({script: editor.getValue(), scriptEdited: true}));
    }
  });
  new ResizeObserver(() => editor.resize()).observe(byId('editor'));
  mark();
}

function load() {
  const onerror = () => {
    loading.remove();
    loading = undefined;
    notify('editor', 'The editor could not be loaded, because jce serve does not answer. Your script is kept.');
  };
  loading = document.head.appendChild(element('script', {src: `${ACE}ace.js`, onload: create, onerror}));
}

function mark() {
  const {session} = editor;
  const inScript = diagnostics.filter(isInScript);
  session.setAnnotations(inScript.map(({line, column, severity, message}) =>
    ({row: line - 1, column: column - 1, type: severity, text: message})));
  markers.forEach(marker => session.removeMarker(marker));
  markers = inScript.map(({line, column, length, severity}) => session.addMarker(
      new ace.Range(line - 1, column - 1, line - 1, column - 1 + Math.max(length, 1)), `underline-${severity}`, 'text'));
}

export function showEditor(latest) {
  const fresh = latest !== diagnostics;
  diagnostics = latest;
  if (!editor) {
    loading || load();
    return;
  }
  if (editor.getValue() !== work.script) {
    replacing = true;
    editor.setValue(work.script, -1);
    replacing = false;
  }
  if (fresh) {
    mark();
  }
}

export function goTo({line, column}) {
  editor?.gotoLine(line, column - 1);
  editor?.focus();
}

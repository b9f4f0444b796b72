// The list of files, and the ways to add to it: paste, type, drop and choose.

import {button, byId, element, redraw} from './dom.js';
import {isEditable, isScript, read, textOf} from './files.js';
import {dismiss, notify, updateWithUndo} from './notices.js';
import {EMPTY, update, work} from './work.js';

const box = byId('paste');

/** The work that starts from these files. Scripts alone open in the editor. */
export function workOn(files) {
  return files.length > 0 && files.every(isScript) ? {...EMPTY, files, ...inEditor(files[0])} : {...EMPTY, files};
}

const inEditor = file => ({mode: 'script', script: textOf(file), scriptEdited: true});

function add(files) {
  const names = files.map(file => file.name);
  const replaced = work.files.map(file => file.name).filter(name => names.includes(name));
  const all = [...new Map([...work.files, ...files].map(file => [file.name, file])).values()];
  if (replaced.length > 0) {
    updateWithUndo(`Replaced ${replaced.join(', ')}.`, {files: all});
  } else if (work.files.length === 0 && !work.scriptEdited) {
    update({...workOn(all), draft: work.draft});
  } else {
    update({files: all});
  }
}

async function addFiles(chosen) {
  const outcomes = await Promise.allSettled([...chosen].map(file => read(file.name, file)));
  const files = outcomes.flatMap(outcome => outcome.value ?? []);
  const failures = outcomes.flatMap(outcome => outcome.reason?.message ?? []);
  dismiss('files');
  if (failures.length > 0) {
    notify('files', failures.join(' '));
  }
  if (files.length > 0) {
    add(files);
  }
  return failures.length === 0;
}

function addText(text, name) {
  for (let number = 1; !name; number++) {
    name = work.files.some(file => file.name === `pasted-${number}.txt`) ? '' : `pasted-${number}.txt`;
  }
  return addFiles([new File([text], name)]);
}

async function addDraft() {
  const {draft, draftOf} = work;
  update({draft: '', draftOf: ''});
  box.focus();
  if (!await addText(draft, draftOf)) {
    update({draft, draftOf});
  }
}

function edit(file) {
  const parts = isScript(file) ? inEditor(file) : {draft: textOf(file), draftOf: file.name};
  if (isScript(file) ? work.scriptEdited : work.draft !== '') {
    updateWithUndo(`${file.name} took the place of the text that you were editing.`, parts);
  } else {
    update(parts);
  }
  if (!isScript(file)) {
    box.setSelectionRange(0, 0);
    box.focus();
  }
}

export function remove(name) {
  updateWithUndo(`Removed ${name}.`, {files: work.files.filter(file => file.name !== name)});
  (box.checkVisibility() ? box : byId('choose')).focus();
}

export function showSources(diagnostics) {
  const faulty = diagnostics.filter(each => each.severity === 'error').map(each => each.file);
  redraw(byId('files'), [work.files.map(file => [file.name, isEditable(file)]), faulty], () => work.files.map(({name}, index) =>
    element('li', {className: faulty.includes(name) ? 'faulty' : ''},
        element('span', {}, name),
        isEditable(work.files[index]) ? button('Edit', () => edit(work.files[index]), `Edit ${name}`) : '',
        button('Remove', () => remove(name), `Remove ${name}`))));
  if (box.value !== work.draft) {
    box.value = work.draft;
  }
  box.classList.toggle('filled', work.draft !== '' || work.draftOf !== '');
  byId('add-text').textContent = work.draftOf ? `Update ${work.draftOf}` : 'Add this text';
  byId('add-text').hidden = work.draft.trim() === '';
  byId('discard-text').hidden = work.draft === '' && work.draftOf === '';
}

box.oninput = () => update({draft: box.value});
box.onkeydown = event => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && work.draft.trim()) {
    addDraft();
  }
};
byId('add-text').onclick = addDraft;
byId('discard-text').onclick = () => {
  updateWithUndo('Discarded the text.', {draft: '', draftOf: ''});
  box.focus();
};
byId('choose').onclick = () => byId('chosen').click();
byId('chosen').onchange = async ({target}) => {
  await addFiles(target.files);
  target.value = '';
};

// A paste is a new file, unless it goes into text that is being edited.
document.addEventListener('paste', event => {
  const editing = event.target === box ? work.draft || work.draftOf : work.mode === 'script' || event.target.matches?.('input');
  const text = event.clipboardData.getData('text/plain');
  if (!editing && (event.clipboardData.files.length > 0 || text.trim())) {
    event.preventDefault();
    event.clipboardData.files.length > 0 ? addFiles(event.clipboardData.files) : addText(text);
  }
});

for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, event => {
    if (event.dataTransfer.types.includes('Files')) {
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') {
        addFiles(event.dataTransfer.files);
      }
    }
  }, {capture: true});
}

// The buttons that act on the whole work: the mode, the examples, the downloads and Clear.

import {answersOf, forget, NO_ANSWER, settled} from './answers.js';
import * as api from './api.js';
import {byId, element} from './dom.js';
import {download} from './files.js';
import {dismiss, notify, updateWithUndo} from './notices.js';
import {workOn} from './sources.js';
import {changes, EMPTY, hasInput, request, update, work} from './work.js';

const FIRST_SCRIPT = `-- Declare statistics, then ask for an estimate. The result follows as you type.
table orders rows 100000 (
  status ndv 6,
  amount ndv 5000 low 1 high 9000
);

estimate large_orders as
  select * from orders where status = 3 and amount > 8000;
`;

const planScript = () => work.files.length > 0 ? answersOf('plan').shown.script : '';
const isEmpty = () => work.files.length === 0 && !work.scriptEdited && work.draft === '';

function replaceWork(text, next) {
  ['plan', 'script'].forEach(forget);
  isEmpty() ? update(next) : updateWithUndo(text, next);
}

export function offerExamples(examples) {
  const open = ({files}) => {
    byId('example-menu').hidePopover();
    replaceWork('The example took the place of your work.', workOn(files));
    byId('output').focus({preventScroll: true});
  };
  for (const list of ['examples', 'example-menu']) {
    byId(list).append(...examples.map(example => element('button', {onclick: () => open(example)}, example.name)));
  }
}

async function downloadScript() {
  await settled();
  const {latest, shown} = answersOf(work.mode);
  const typed = work.mode === 'script';
  const script = typed && changes().length === 0 ? work.script : latest.script || (typed ? work.script : shown.script);
  dismiss('download');
  if (script === '') {
    notify('download', 'There is no script to download until the files can be read.');
    return;
  }
  if (latest.script === '' && (!typed || changes().length > 0)) {
    notify('download', typed ? 'The script was saved as you typed it, without the what-if changes.'
        : 'The script that was saved is that of the last result, and may lack your latest edit.');
  }
  download('workbench.jce', 'text/plain', script);
}

async function downloadPage() {
  dismiss('download');
  try {
    download('workbench.html', 'text/html', await api.page(request()));
  } catch (failure) {
    notify('download', failure.message);
  }
}

export function showToolbar() {
  for (const mode of ['plan', 'script']) {
    byId(`mode-${mode}`).ariaPressed = String(work.mode === mode);
  }
  const {latest} = answersOf(work.mode);
  byId('download-script').disabled = !hasInput();
  byId('download-page').disabled = !hasInput() || latest === NO_ANSWER || latest.html === '';
  byId('clear').disabled = isEmpty();
  byId('from-plan').hidden = planScript() === '' || planScript() === work.script;
}

byId('mode-plan').onclick = () => update({mode: 'plan'});
byId('mode-script').onclick = async () => {
  if (work.mode === 'plan' && !work.scriptEdited) {
    await settled();
    update({mode: 'script', script: planScript() || FIRST_SCRIPT});
  } else {
    update({mode: 'script'});
  }
};
byId('from-plan').onclick = () => updateWithUndo("The plan's script took the place of yours.", {script: planScript(), scriptEdited: false});
byId('download-script').onclick = downloadScript;
byId('download-page').onclick = downloadPage;
byId('clear').onclick = () => {
  replaceWork('Cleared the files, the script and the changes.', EMPTY);
  byId('paste').focus();
};

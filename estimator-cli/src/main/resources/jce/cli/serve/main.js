// Starts the page. An edit updates the work; the work is saved and sent to the server; each part then shows its share.

import {answersOf, ask, NO_ANSWER, onAnswer} from './answers.js';
import * as api from './api.js';
import {showChanges} from './changes.js';
import {showDiagnostics} from './diagnostics.js';
import {announce, byId} from './dom.js';
import {showEditor} from './editor.js';
import {showMissing} from './missing.js';
import {notify} from './notices.js';
import {showOptimizer} from './optimizer.js';
import {showResult} from './result.js';
import {showSources, workOn} from './sources.js';
import {showStatistics} from './statistics.js';
import {load, save} from './storage.js';
import {offerExamples, showToolbar} from './toolbar.js';
import {EMPTY, onUpdate, update, work} from './work.js';

const start = await api.start().catch(failure => {
  notify('server', failure.message);
  return {files: [], examples: [], releases: [], rules: []};
});

function show() {
  const answers = answersOf(work.mode);
  const {latest, shown} = answers;
  byId('workbench').dataset.view = work.mode === 'plan' && work.files.length === 0 ? 'empty' : work.mode;
  byId('what-if').hidden = shown.html === '' && shown.tables.length === 0;
  byId('no-result').hidden = latest === NO_ANSWER || shown.html !== '' || latest.diagnostics.length > 0;
  showToolbar();
  showSources(latest.diagnostics);
  if (work.mode === 'script') {
    showEditor(latest.diagnostics);
  }
  showOptimizer(shown, start);
  showStatistics(shown.tables);
  showChanges(answers);
  showDiagnostics(latest.diagnostics);
  showMissing(shown);
  showResult(shown.html, shown !== latest);
}

onAnswer(() => {
  show();
  announce(answersOf(work.mode).latest.html ? 'The result is up to date.' : '');
});

const saved = await load(start.files.length === 0);
onUpdate(before => {
  const edited = ['mode', 'files', 'changes'].some(part => work[part] !== before[part]);
  if (edited || work.script !== before.script) {
    announce('');
    ask(!edited);
  }
  save(work);
  show();
});

offerExamples(start.examples);
// On a narrow window the panel lies above the result, and would push it out of sight.
byId('what-if').open = matchMedia('(min-width: 60rem)').matches;
update(saved ? {...EMPTY, ...saved} : workOn(start.files));

// Asks the server about the work as it changes, and drops an answer that a later edit has overtaken.

import * as api from './api.js';
import {button, byId} from './dom.js';
import {dismiss, notify} from './notices.js';
import {hasInput, request, work} from './work.js';

const TYPING_PAUSE_MS = 200;

export const NO_ANSWER = {
  html: '', diagnostics: [], release: '', tables: [], rulesUsed: [], changes: [], missing: [], fetchScript: '', script: '',
};

/**
 * For each mode, `latest` answers the changes in `asked`, and is NO_ANSWER if the server failed.
 * `shown` is the same, unless an error left nothing to show: then it is the answer before.
 */
const answers = {};
const NONE = {latest: NO_ANSWER, shown: NO_ANSWER, asked: []};

let running = new AbortController();
let finished = Promise.resolve();
let listener;

export const answersOf = mode => answers[mode] ?? NONE;

/** The change that a diagnostic is about, if it is about one. The server numbers them from 1. */
export const changeOf = ({file}) => answersOf(work.mode).asked.find((_, index) => file === `change ${index + 1}`);

export const isRefused = change => change !== undefined
    && answersOf(work.mode).latest.diagnostics.some(each => each.severity === 'error' && changeOf(each) === change);

export function onAnswer(given) {
  listener = given;
}

export function forget(mode) {
  delete answers[mode];
}

/** Waits until no request is under way. */
export async function settled() {
  for (let awaited; awaited !== finished;) {
    awaited = finished;
    await awaited;
  }
}

async function fetchAnswer(sent, signal) {
  try {
    const latest = await api.answer(sent, signal);
    dismiss('server');
    return latest;
  } catch (failure) {
    if (!signal.aborted) {
      notify('server', failure.message, button('Try again', () => ask()));
    }
    return NO_ANSWER;
  }
}

async function run(signal, pause) {
  await new Promise(resolve => setTimeout(resolve, pause));
  if (signal.aborted) {
    return;
  }
  if (hasInput()) {
    const sent = request();
    const latest = await fetchAnswer(sent, signal);
    if (signal.aborted) {
      return;
    }
    const failed = latest === NO_ANSWER || latest.diagnostics.some(each => each.severity === 'error');
    const before = answersOf(sent.mode).shown;
    answers[sent.mode] = {latest, shown: failed && !latest.html && before.html ? before : latest, asked: sent.changes};
  } else {
    forget(work.mode);
  }
  byId('output').ariaBusy = 'false';
  listener();
}

export function ask(typing = false) {
  running.abort();
  running = new AbortController();
  byId('output').ariaBusy = 'true';
  finished = run(running.signal, typing ? TYPING_PAUSE_MS : 0);
}

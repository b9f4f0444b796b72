// All that the user has entered. It is replaced, never altered, so an earlier value serves to undo.

export const EMPTY = {
  mode: 'plan',
  files: [],
  /** Text in the paste box, and the name of the file that it is to replace. */
  draft: '',
  draftOf: '',
  script: '',
  /** Until then, the script follows the plan. */
  scriptEdited: false,
  /** The plan's script has the plan's changes written into it, so each mode has its own. */
  changes: {plan: [], script: []},
  openLines: {},
};

export let work = EMPTY;

const listeners = [];

/** `listener` is given the work as it was before. */
export function onUpdate(listener) {
  listeners.push(listener);
}

export function update(parts) {
  const before = work;
  work = {...work, ...parts};
  listeners.forEach(listener => listener(before));
}

export const changes = () => work.changes[work.mode];

export function setChanges(list) {
  update({changes: {...work.changes, [work.mode]: list}});
}

const subject = change => JSON.stringify(
    [change.kind, change.table, change.column, change.columns?.toSorted(), change.kind === 'rule' && change.value]);

/** The change to the same statistic, index, rule or release, if there is one. */
export const changeLike = change => changes().find(other => subject(other) === subject(change));

export function addChange(change) {
  const earlier = changeLike(change);
  setChanges(earlier ? changes().map(other => other === earlier ? change : other) : [...changes(), change]);
}

export function undoChange(change) {
  setChanges(changes().filter(other => subject(other) !== subject(change)));
}

export const hasInput = () => work.mode === 'plan' ? work.files.length > 0 : work.script.trim() !== '';

export function request() {
  const script = work.mode === 'script' ? work.script : '';
  // Large files are not sent with each key press to a script that cannot use them.
  const usesFiles = work.mode === 'plan' || script.toLowerCase().includes('include');
  return {mode: work.mode, files: usesFiles ? work.files : [], script, changes: changes()};
}

// Keeps the work in the browser across a reload. IndexedDB holds files that are too large for localStorage.
// Each tab has its own record, and its files are stored apart, so that a key press does not write them again.
// A reload cancels writes that are under way, so all but the files is also put in sessionStorage, which writes at once.

import {token} from './api.js';
import {dismiss, notify} from './notices.js';

const TABS_KEPT = 10;

let database;
let tab;
let storedFiles;
let writing = 0;
let failed = false;

const result = request => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

function open() {
  const request = indexedDB.open('jce');
  request.onupgradeneeded = () => ['work', 'files'].forEach(name => request.result.createObjectStore(name));
  return result(request);
}

/** This tab's work; or else, with `orLatest`, that of the tab last used, which may have had an earlier server. */
export async function load(orLatest) {
  try {
    tab = sessionStorage.getItem(token) ?? crypto.randomUUID();
    sessionStorage.setItem(token, tab);
    database = await open();
    const transaction = database.transaction(['work', 'files'], 'readwrite');
    const [works, files] = [transaction.objectStore('work'), transaction.objectStore('files')];
    const records = (await result(works.getAll())).sort((a, b) => b.time - a.time);
    const found = records.find(record => record.tab === tab) ?? (orLatest ? records[0] : undefined);
    for (const old of records.slice(TABS_KEPT).filter(record => record !== found)) {
      works.delete(old.tab);
      files.delete(old.tab);
    }
    return found && {...found.work, ...JSON.parse(sessionStorage.getItem(tab)), files: await result(files.get(found.tab))};
  } catch {
    // The first save fails too, and says so.
    return undefined;
  }
}

function writeAtOnce(work) {
  try {
    sessionStorage.setItem(tab, JSON.stringify(work));
  } catch {
    // It is too large, and an older copy must not hide the one in IndexedDB.
    sessionStorage.removeItem(tab);
  }
}

function write({files, ...work}) {
  return new Promise((resolve, reject) => {
    writeAtOnce(work);
    const transaction = database.transaction(['work', 'files'], 'readwrite');
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
    const store = transaction.objectStore('files');
    const changed = files !== storedFiles;
    storedFiles = files;
    // An earlier write may have failed, or newer tabs may have pushed this one's record out.
    store.count(tab).onsuccess = ({target}) => (changed || target.result === 0) && store.put(files, tab);
    transaction.objectStore('work').put({tab, time: Date.now(), work}, tab);
  });
}

export async function save(work) {
  writing++;
  try {
    await write(work);
    failed &&= storedFiles === undefined;
  } catch {
    storedFiles = undefined;
    failed = true;
  }
  writing--;
  if (failed) {
    notify('storage', "The browser's storage is full or switched off, so a reload would lose this work. Download the script to keep it.");
  } else {
    dismiss('storage');
  }
}

addEventListener('beforeunload', event => {
  if (failed || writing > 0) {
    event.preventDefault();
  }
});

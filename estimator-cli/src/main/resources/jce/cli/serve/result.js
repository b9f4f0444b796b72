// Shows the server's fragment, and keeps each line open or closed from one fragment to the next.

import {byId} from './dom.js';
import {update, work} from './work.js';

const result = byId('result');
let html = '';
let keys = new Map();

/** Names a line by what a what-if leaves alone: its statement's position, its id and its operation. */
function keysOfLines() {
  const sections = [...result.querySelectorAll('section')];
  const seen = new Map();
  return new Map([...result.querySelectorAll('details')].map(line => {
    const words = [...line.firstElementChild.querySelectorAll('.id, .name')]
        .map(part => part.firstChild?.textContent.trim());
    const name = [work.mode, sections.indexOf(line.closest('section')), ...words].join('|');
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return [line, `${name}|${seen.get(name)}`];
  }));
}

export function showResult(fragment, outdated) {
  result.classList.toggle('outdated', outdated);
  byId('outdated').hidden = !outdated;
  if (fragment === html) {
    return;
  }
  const focused = keys.get(document.activeElement.closest('details'));
  html = fragment;
  // The only markup that the page takes in. The server's templates have escaped what the user wrote.
  result.innerHTML = fragment;
  keys = keysOfLines();
  for (const [line, key] of keys) {
    line.open = work.openLines[key] ?? line.open;
    if (key === focused) {
      line.firstElementChild.focus({preventScroll: true});
    }
  }
}

result.addEventListener('toggle', ({target: line}) => {
  const key = keys.get(line);
  if (key && work.openLines[key] !== line.open) {
    update({openLines: {...work.openLines, [key]: line.open}});
  }
}, {capture: true});

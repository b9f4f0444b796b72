// Shows the server's fragment, and keeps each line open or closed from one fragment to the next.

import {byId} from './dom.js';
import {update, work} from './work.js';

const result = byId('result');
let html = '';
let keys = new Map();
let noting;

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

/** A line that was never open is left out, so that a later fragment may open it. */
function openLines() {
  const known = [...keys].filter(([line, key]) => line.open || key in work.openLines);
  return {...work.openLines, ...Object.fromEntries(known.map(([line, key]) => [key, line.open]))};
}

export function showResult(fragment, outdated) {
  result.classList.toggle('outdated', outdated);
  byId('outdated').hidden = !outdated;
  if (fragment === html) {
    return;
  }
  const focused = keys.get(document.activeElement.closest('details'));
  const before = openLines();
  html = fragment;
  // The only markup that the page takes in. The server's templates have escaped what the user wrote.
  result.innerHTML = fragment;
  keys = keysOfLines();
  for (const [line, key] of keys) {
    line.open = before[key] ?? line.open;
    if (key === focused) {
      line.firstElementChild.focus({preventScroll: true});
    }
  }
}

// A new fragment reports each of its open lines, and one update serves them all.
result.addEventListener('toggle', () => {
  clearTimeout(noting);
  noting = setTimeout(() => update({openLines: openLines()}));
}, {capture: true});

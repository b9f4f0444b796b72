// Lists the statistics that the files lack, with the script that fetches them.

import {announce, byId, element, redraw} from './dom.js';
import {notify} from './notices.js';

const copy = byId('copy');
const script = byId('fetch-script');
const COPY = copy.textContent;

export function showMissing({missing, fetchScript}) {
  byId('missing').hidden = missing.length === 0;
  copy.hidden = byId('fetch').hidden = fetchScript === '';
  redraw(byId('missing-list'), missing, () => missing.map(text => element('li', {}, text)));
  redraw(script, fetchScript, () => [fetchScript]);
}

copy.onclick = async () => {
  try {
    await navigator.clipboard.writeText(script.textContent);
    copy.textContent = 'Copied';
    announce('Copied the script.');
    setTimeout(() => copy.textContent = COPY, 2000);
  } catch {
    byId('fetch').open = true;
    getSelection().selectAllChildren(script);
    notify('copy', 'The browser did not allow the copy. The script is selected: copy it with the keyboard.');
  }
};

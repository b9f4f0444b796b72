// Messages about the page itself, as opposed to the input. A topic has one at a time.

import {button, byId, element} from './dom.js';
import {onUpdate, update, work} from './work.js';

const shown = new Map();

export function dismiss(topic) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

export function notify(topic, text, ...buttons) {
  if (shown.get(topic)?.firstChild.textContent === text) {
    return;
  }
  dismiss(topic);
  const notice = element('div', {id: `notice-${topic}`, className: 'notice'},
      element('span', {}, text), ...buttons, button('Close', () => dismiss(topic)));
  shown.set(topic, notice);
  byId('notices').append(notice);
}

/** Makes an update that discards something, and offers it back until the next edit. */
export function updateWithUndo(text, parts) {
  const before = work;
  dismiss('undo');
  update(parts);
  notify('undo', text, button('Undo', () => {
    dismiss('undo');
    update(before);
  }));
}

onUpdate(before => {
  if (['files', 'draft', 'script', 'changes'].some(part => work[part] !== before[part])) {
    dismiss('undo');
  }
});

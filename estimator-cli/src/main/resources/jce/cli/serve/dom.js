// Builds elements. A string is always added as text, never as markup.

export const byId = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A small button. `label` tells a screen reader what the short text acts on. */
export function button(text, onclick, label = text) {
  return element('button', {type: 'button', className: 'quiet', onclick, ariaLabel: label}, text);
}

const drawn = new WeakMap();

/** Fills `parent` anew only if `model` has changed, so that the focus and half-typed values survive an update. */
export function redraw(parent, model, children) {
  const key = JSON.stringify(model);
  if (drawn.get(parent) !== key) {
    drawn.set(parent, key);
    parent.replaceChildren(...children());
  }
}

/** Tells a screen reader of something that sighted users see happen. */
export function announce(text) {
  byId('status').textContent = text;
}

// The choice of release, and a switch for each rule in use.

import {byId, element, redraw} from './dom.js';
import {addChange, changeLike, changes, undoChange} from './work.js';

const release = byId('release');

function ruleSwitch(name, summary) {
  const change = {kind: 'rule', value: name};
  const box = element('input', {type: 'checkbox', value: name, onchange: () => box.checked ? undoChange(change) : addChange(change)});
  return element('label', {}, box, element('span', {}, element('code', {}, name), element('small', {}, summary)));
}

export function showOptimizer(answer, {releases, rules}) {
  const current = changeLike({kind: 'release'})?.value ?? answer.release;
  const choices = releases.includes(current) ? releases : [current, ...releases];
  redraw(release, choices, () => choices.map(name => element('option', {value: name}, name)));
  release.value = current;
  release.classList.toggle('changed', changeLike({kind: 'release'}) !== undefined);

  const off = changes().filter(change => change.kind === 'rule').map(change => change.value);
  const names = [...new Set([...answer.rulesUsed, ...off])].sort();
  const focused = byId('rules').querySelector(':focus')?.value;
  byId('rules-used').hidden = names.length === 0;
  redraw(byId('rules'), [names, rules.length], () =>
    names.map(name => ruleSwitch(name, rules.find(rule => rule.name === name)?.summary ?? '')));
  for (const box of byId('rules').querySelectorAll('input')) {
    box.checked = !off.includes(box.value);
    if (box.value === focused) {
      box.focus({preventScroll: true});
    }
  }
}

release.onchange = () => addChange({kind: 'release', value: release.value});

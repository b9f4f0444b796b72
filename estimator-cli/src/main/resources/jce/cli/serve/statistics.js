// A table's rows and NDVs, to edit in place, and the form that adds a column group or a unique index.

import {isRefused} from './answers.js';
import {byId, element, redraw} from './dom.js';
import {addChange, changeLike, undoChange} from './work.js';

const MOST_OPEN_TABLES = 4;

/** Each field's function that takes its value from the tables of an answer. */
let refreshers = [];

function field(text, label, change, valueIn) {
  const input = element('input', {ariaLabel: label, placeholder: 'unknown', inputMode: 'numeric', autocomplete: 'off'});
  let typing = false;
  input.oninput = () => typing = true;
  input.onblur = () => typing = false;
  input.onchange = () => {
    const value = input.value.trim();
    typing = false;
    value === '' ? undoChange(change) : addChange({...change, value});
  };
  refreshers.push(tables => {
    const value = changeLike(change)?.value ?? valueIn(tables);
    input.classList.toggle('changed', changeLike(change) !== undefined);
    input.ariaInvalid = String(isRefused(changeLike(change)));
    if (!typing && input.value !== value) {
      input.value = value;
    }
  });
  return element('label', {className: 'field'}, element('span', {}, ...text), input);
}

function columnsForm({name: table, columns}) {
  const boxes = columns.map(({name}) => element('input', {type: 'checkbox', value: name}));
  const ndv = element('input', {ariaLabel: `NDV of the column group on ${table}`, inputMode: 'numeric', autocomplete: 'off'});
  const problem = element('p', {className: 'bad', role: 'alert'});
  const group = element('button', {}, 'Add column group');
  const unique = element('button', {}, 'Add unique index');
  const form = element('form', {},
      element('div', {className: 'choices', role: 'group', ariaLabel: `Columns of ${table}`},
          ...boxes.map(box => element('label', {}, box, box.value))),
      element('label', {className: 'field'}, element('span', {}, 'Group NDV'), ndv),
      element('div', {className: 'buttons'}, group, unique),
      problem);
  form.onsubmit = event => {
    event.preventDefault();
    const chosen = boxes.filter(box => box.checked).map(box => box.value);
    const value = ndv.value.trim();
    if (event.submitter === unique) {
      problem.textContent = chosen.length === 0 ? 'Tick the columns of the index.' : '';
    } else {
      problem.textContent = chosen.length < 2 || value === '' ? 'Tick two or more columns, and give their NDV together.' : '';
    }
    if (problem.textContent === '') {
      addChange(event.submitter === unique ? {kind: 'unique', table, columns: chosen} : {kind: 'group', table, columns: chosen, value});
      form.reset();
    }
  };
  return element('details', {className: 'add'}, element('summary', {}, 'Add a column group or unique index'), form);
}

function tableFields(table, index, open) {
  const {name} = table;
  return element('details', {className: 'table', open},
      element('summary', {}, name),
      field(['Rows'], `Rows of ${name}`, {kind: 'rows', table: name}, tables => tables[index].rows),
      ...table.columns.map(({name: column}, position) => field(
          [element('code', {}, column), ' ', element('small', {}, 'NDV')],
          `NDV of ${name}.${column}`,
          {kind: 'ndv', table: name, column},
          tables => tables[index].columns[position].ndv)),
      table.columns.length > 0 ? columnsForm(table) : '');
}

export function showStatistics(tables) {
  redraw(byId('tables'), tables.map(table => [table.name, table.columns.map(column => column.name)]), () => {
    refreshers = [];
    return tables.map((table, index) => tableFields(table, index, index < MOST_OPEN_TABLES));
  });
  refreshers.forEach(refresh => refresh(tables));
}

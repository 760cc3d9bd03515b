import type { DashboardView, Picker } from '../view.js';
import { markup, type Markup } from './markup.js';

/** A page with no server behind it can only say what was picked. */
export function toolbarHtml({ pickers, filters }: DashboardView, isServed: boolean): Markup {
  const chip = (label: string, text: string): Markup =>
    markup`<span class="control"><span>${label}</span>${text}</span>`;
  return markup`<nav class="toolbar">
    ${pickers.map((picker) => (isServed ? pickerHtml(picker) : chip(picker.label, selectionText(picker))))}
    ${filters.map((filter) => chip('Filter', filter))}</nav>
    ${pickers.map(({ problem, label }) => problem && markup`<p class="picker-problem">${label}: ${problem}</p>`)}`;
}

const optionText = ({ labels }: Picker, value: string): string => labels?.get(value) ?? value;

const selectionText = (picker: Picker): string =>
  picker.selected.map((value) => optionText(picker, value)).join(', ');

function pickerHtml(picker: Picker): Markup {
  const { parameter, label, kind, options, selected } = picker;
  const name = markup`<span>${label}</span>`;
  if (kind === 'many') {
    const boxes = options.map(
      (option) =>
        markup`<label><input type="checkbox" name="${parameter}" value="${option}"${selected.includes(option) && ' checked'}>${optionText(picker, option)}</label>`,
    );
    return markup`<details class="menu"><summary class="control">${name}${selectionText(picker)}</summary>
      <form class="popup" autocomplete="off"><div class="choices">${boxes}</div><button>Apply</button></form></details>`;
  }
  const choices = options.map(
    (option) =>
      markup`<option value="${option}"${selected.includes(option) && ' selected'}>${optionText(picker, option)}`,
  );
  const field =
    kind === 'one'
      ? markup`<select name="${parameter}" aria-label="${label}">${choices}</select>`
      : markup`<input name="${parameter}" aria-label="${label}" value="${selected[0]}">`;
  return markup`<form class="control" autocomplete="off">${name}${field}</form>`;
}

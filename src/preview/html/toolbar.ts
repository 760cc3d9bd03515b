import { plural } from '../../util/words.js';
import type { AnnotationKey, DashboardView, Picker } from '../view.js';
import { markup, type Markup } from './markup.js';
import { swatch } from './shapes.js';

/** A page with no server behind it can only say what was picked. */
export function toolbarHtml({ pickers, annotations }: DashboardView, isServed: boolean): Markup {
  const chip = (label: string, text: string): Markup =>
    markup`<span class="control"><span>${label}</span>${text}</span>`;
  return markup`<nav class="toolbar">
    ${pickers.map((picker) => (isServed ? pickerHtml(picker) : chip(picker.label, selectionText(picker))))}
    ${annotations.map(annotationHtml)}</nav>
    ${pickers.map(({ problem, label }) => problem && markup`<p class="picker-problem">${label}: ${problem}</p>`)}
    ${annotations.map(({ problem, name }) => problem && markup`<p class="picker-problem">${name}: ${problem.message}</p>`)}`;
}

function annotationHtml({ name, color, count, problem }: AnnotationKey): Markup {
  const tally = problem && count === 0 ? 'not drawn' : plural(count, 'event');
  return markup`<span class="annotation">${swatch(color)}${name} <span class="muted">${tally}</span></span>`;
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

import { own } from '../util/json.js';
import { labelOf } from './fields.js';
import type { Series } from './series.js';

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;

export const labelsInTemplate = (template: string): string[] =>
  Array.from(template.matchAll(PLACEHOLDER), ([, label = '']) => label.trim()).filter(Boolean);

export const fillTemplate = (template: string, valueOf: (name: string) => string): string =>
  template.replace(PLACEHOLDER, (_, name: string) => valueOf(name.trim()));

/** The name of a series that has none of the labels that it is grouped by. */
export const unlabelledName = (groups: string[]): string =>
  groups.length > 0 ? `(no ${groups.join(', ')})` : '';

/** What a template makes of the labels, or else their values. `only` narrows those to the widget's groups. */
export function nameOf({ labels }: Series, template?: string, only: string[] = []): string {
  const valueOf = (label: string): string =>
    own(labels, label) ?? own(labels, labelOf(label)) ?? '';
  const filled = fillTemplate(template ?? '', valueOf).trim();
  return filled || only.map(valueOf).filter(Boolean).join(', ') || Object.values(labels).join(', ');
}

/** The same, with the measure added where one query gives several. */
export function namerFor(
  all: Series[],
  template?: string,
  only?: string[],
): (series: Series) => string {
  const hasSeveral = new Set(all.map(({ measure }) => measure)).size > 1;
  const groups = only?.length ? only : all.flatMap(({ labels }) => Object.keys(labels));
  const unlabelled = unlabelledName([...new Set(groups)]);
  return (series) =>
    [nameOf(series, template, only), hasSeveral && series.measure].filter(Boolean).join(' · ') ||
    unlabelled;
}

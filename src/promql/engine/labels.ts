import type { Labels } from './series.js';

export const NAME = '__name__';

export const isLabelName = (text: string): boolean => /^[a-zA-Z_]\w*$/.test(text);

/** A missing label reads as empty, even one called `constructor`. */
export const labelValue = (labels: Labels, name: string): string =>
  Object.hasOwn(labels, name) ? (labels[name] ?? '') : '';

export const keeping = (labels: Labels, names: string[]): Labels =>
  Object.fromEntries(Object.entries(labels).filter(([name]) => names.includes(name)));

export const dropping = (labels: Labels, names: string[]): Labels =>
  Object.fromEntries(Object.entries(labels).filter(([name]) => !names.includes(name)));

export const unnamed = (labels: Labels): Labels => dropping(labels, [NAME]);

export const withLabel = (labels: Labels, name: string, value: string): Labels =>
  value === '' ? dropping(labels, [name]) : { ...labels, [name]: value };

const namesOf = (labels: Labels): string[] => Object.keys(labels).sort();

/** Equal for equal label sets, and fit for a message. */
export function labelsText(labels: Labels): string {
  const pairs = namesOf(labels).map((name) => `${name}=${JSON.stringify(labels[name])}`);
  return `{${pairs.join(', ')}}`;
}

export function sortedByLabels<Item extends { labels: Labels }>(items: Item[]): Item[] {
  return items
    .map((item) => ({
      item,
      key: namesOf(item.labels)
        .map((name) => `${name}\0${item.labels[name]}`)
        .join('\0'),
    }))
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map(({ item }) => item);
}

export interface Group<Item> {
  labels: Labels;
  members: Item[];
}

/** Groups in order of first appearance, by the text of their labels. */
export function groupBy<Item>(
  items: Item[],
  labelsOf: (item: Item) => Labels,
): Map<string, Group<Item>> {
  const groups = new Map<string, Group<Item>>();
  for (const item of items) {
    const labels = labelsOf(item);
    const key = labelsText(labels);
    const group = groups.get(key);
    if (group) group.members.push(item);
    else groups.set(key, { labels, members: [item] });
  }
  return groups;
}

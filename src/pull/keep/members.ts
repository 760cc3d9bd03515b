import { isMap, isNode, isScalar, isSeq, parseDocument, type Document, type Node } from 'yaml';
import { rowsOf, sectionsOf, widgetsOf, located, type Located } from '../../dashboard/layout.js';
import type { LoadedDashboard } from '../../dashboard/loaded.js';
import type { TextFile } from '../../source/files/text-file.js';
import type { Place } from '../../source/findings/finding.js';
import { readIfDashboards } from '../../workspace/load.js';

/** A key with its value, or an item of a list, and where it is written. */
export interface Member {
  /** An item has none. */
  key?: string;
  value?: Node;
  start: number;
  end: number;
  parent?: Member;
  children: Member[];
  /** The parts of the dashboard that it builds. A `use` builds several. */
  ids: string[];
}

/** A plan's text, by its members. */
export interface WrittenPlan {
  file: TextFile;
  document: Document;
  root: Member;
  /** In the order of the text. */
  members: Member[];
  byId: Map<string, Member>;
  /** Absent if the plan does not build. */
  loaded?: LoadedDashboard;
}

type Part = Located<{ id?: string | { value?: string } }>;

export const partId = (kind: string, { id }: Part['node']): string =>
  `${kind} ${typeof id === 'object' ? id.value : id}`;

export function readWrittenPlan(file: TextFile): WrittenPlan {
  const document = parseDocument(file.text);
  const value = document.contents ?? undefined;
  const root: Member = { value, start: 0, end: file.text.length, children: [], ids: [] };
  const members: Member[] = [];
  addChildren(root, members);
  const loaded = readIfDashboards(file, {})[0]?.loaded;
  const plan: WrittenPlan = { file, document, root, members, byId: new Map(), loaded };
  if (loaded?.format === 'plan') identifyParts(plan, loaded);
  return plan;
}

function addChildren(parent: Member, members: Member[]): void {
  const add = (first: unknown, node: unknown, key?: string): void => {
    if (!isNode(first) || !first.range) return;
    const value = isNode(node) ? node : undefined;
    const [start] = first.range;
    const end = (value?.range ?? first.range)[1];
    const member: Member = { key, value, start, end, parent, children: [], ids: [] };
    parent.children.push(member);
    members.push(member);
    addChildren(member, members);
  };
  if (isSeq(parent.value)) for (const item of parent.value.items) add(item, item);
  if (!isMap(parent.value)) return;
  for (const { key, value } of parent.value.items)
    add(key, value, isScalar(key) ? String(key.value) : '');
}

function identifyParts({ file, members, byId }: WrittenPlan, loaded: LoadedDashboard): void {
  const { dashboard } = loaded;
  const placeKey = ({ file: name, line, column }: Place): string => `${name}:${line}:${column}`;
  const byPlace = new Map<string, Member>();
  for (const member of members) {
    // A place leads to a member's key, or to the first key of an item.
    const { start } = (member.key === undefined && member.children[0]) || member;
    const mayBePart = member.key === undefined || member.parent?.key === 'variables';
    if (mayBePart) byPlace.set(placeKey(file.place({ start, end: start })), member);
  }
  const parts: [string, Part[]][] = [
    ['section', sectionsOf(dashboard)],
    ['widget', widgetsOf(dashboard)],
    ['row', rowsOf(dashboard)],
    ['variable', located(dashboard.variablesV2, '/variablesV2')],
    ['filter', located(dashboard.filters, '/filters')],
    ['annotation', located(dashboard.annotations, '/annotations')],
    ['link', located(dashboard.actions, '/actions')],
  ];
  for (const [kind, ofKind] of parts) {
    for (const { node, pointer } of ofKind) {
      const place = loaded.locate(pointer);
      const places = [place, ...(place.related ?? [])];
      const member = places.map((each) => byPlace.get(placeKey(each))).find(Boolean);
      if (!member || node.id === undefined) continue;
      byId.set(partId(kind, node), member);
      // A row that is not written out is found at its first widget, which it must not stand in for.
      if (kind !== 'row' || member.ids.length === 0) member.ids.push(partId(kind, node));
    }
  }
}

export const childOf = (member: Member | undefined, key: string): Member | undefined =>
  member?.children.find((child) => child.key === key);

const NAMING_KEYS = ['title', 'name', 'label', 'field', 'promql', 'dataprime', 'lucene', 'use'];

/** What a person would call it. */
export function nameOf(member: Member): string | undefined {
  if (member.key !== undefined) return member.key;
  const values = [member, ...NAMING_KEYS.map((key) => childOf(member, key))];
  const scalar = values.map((each) => each?.value).find(isScalar);
  return scalar && String(scalar.value);
}

export const lineStartOf = (text: string, offset: number): number =>
  offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;

export function lineEndOf(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** For an item, the column of its dash. */
export function columnOf(text: string, { key, start }: Member): number {
  const lead = text.slice(lineStartOf(text, start), start);
  return key === undefined ? lead.search(/\S|$/) : lead.length;
}

export interface Insertion {
  at: number;
  text: string;
}

/** Insertions at one place keep their order. */
export function inserted(text: string, insertions: Insertion[]): string {
  const sorted = insertions.toSorted((a, b) => a.at - b.at);
  const pieces = sorted.map(
    (each, index) => text.slice(sorted[index - 1]?.at ?? 0, each.at) + each.text,
  );
  return pieces.join('') + text.slice(sorted.at(-1)?.at ?? 0);
}

import { asString, isObject, objectsIn } from '../util/json.js';
import {
  fieldText,
  settingDifferences,
  settingsOf,
  type Difference,
  type Settings,
} from './settings.js';

interface Query {
  id: unknown;
  text: unknown;
  /** Its own, and those that the visualization has for it. */
  settings: Settings;
}

const PER_QUERY = ['queryDisplaySettings', 'queryFieldSettings'];

/** The name and body of the one member that a union has. */
export function armOf(union: unknown): [string | undefined, Record<string, unknown>] {
  const [name, body] = Object.entries(isObject(union) ? union : {})[0] ?? [];
  return [name, isObject(body) ? body : {}];
}

/** What differs between two bodies of a dynamic widget. */
export function dynamicDifferences(
  before: Record<string, unknown>,
  after: Record<string, unknown>,
): Difference[] {
  const [oldKind] = armOf(before.visualization);
  const [newKind] = armOf(after.visualization);
  const isSameKind = oldKind === newKind;
  const [old, now] = [settingsOfWidget(before, isSameKind), settingsOfWidget(after, isSameKind)];
  return [
    ...(isSameKind ? [] : [{ property: 'visualization', before: oldKind, after: newKind }]),
    ...queryDifferences(queriesOf(before, isSameKind), queriesOf(after, isSameKind)),
    ...settingDifferences(old, now),
  ];
}

/** Two kinds of visualization have different keys, so their settings are not compared. */
function settingsOfWidget(body: Record<string, unknown>, withVisual: boolean): Settings {
  const { queryDefinitions, query, visualization, ...rest } = body;
  const settings = settingsOf(rest);
  if (!withVisual) return settings;
  const { columns, rules, settings: table, colorLabelMapping, ...visual } = armOf(visualization)[1];
  const { range, ...mapping } = isObject(colorLabelMapping) ? colorLabelMapping : {};
  const { columnWidths, ...tableSettings } = isObject(table) ? table : {};
  const shared = Object.entries(visual).filter(([key]) => !PER_QUERY.includes(key));
  for (const group of [Object.fromEntries(shared), range, mapping, tableSettings])
    settingsOf(group, '', settings);
  if (columns)
    settingsOf(
      objectsIn(columns).map(({ field }) => field),
      'columns',
      settings,
    );
  for (const { columnName, width } of objectsIn(columnWidths))
    settingsOf({ width }, `column ${asString(columnName)}`, settings);
  for (const rule of objectsIn(rules)) addRule(rule, settings);
  return settings;
}

function addRule(
  { id, name, properties, ruleScope, ...rest }: Record<string, unknown>,
  settings: Settings,
): void {
  const column = isObject(ruleScope) ? fieldText(ruleScope.field) : undefined;
  const prefix = column === undefined ? `rule ${asString(name) ?? ''}`.trim() : `column ${column}`;
  settingsOf(column === undefined ? { ...rest, scope: ruleScope } : rest, prefix, settings);
  for (const { definition } of objectsIn(properties)) {
    const { thresholds, ...others } = isObject(definition) ? definition : {};
    const { values, type, ...range } = isObject(thresholds) ? thresholds : {};
    settingsOf({ ...others, thresholds: values, thresholdType: type, ...range }, prefix, settings);
  }
}

function queriesOf(body: Record<string, unknown>, withVisual: boolean): Query[] {
  const [, visual] = armOf(body.visualization);
  const displays = withVisual ? PER_QUERY.flatMap((key) => objectsIn(visual[key])) : [];
  const definitions = objectsIn(body.queryDefinitions);
  // The single `query` is the older form.
  if (body.query) definitions.push({ query: body.query });
  return definitions.map(({ id, query, ...rest }) => {
    const [source, own] = armOf(query);
    const settings = settingsOf({ ...rest, source, ...own });
    for (const { queryId, ...display } of displays)
      if (queryId === id) settingsOf(display, '', settings);
    return { id, text: settings.get('query'), settings };
  });
}

function queryDifferences(old: Query[], now: Query[]): Difference[] {
  const pairs = new Map<Query, Query>();
  const unpaired = new Set(old);
  const tests: ((a: Query, b: Query) => boolean)[] = [
    (a, b) => a.text === b.text && a.id === b.id,
    (a, b) => a.text === b.text,
    (a, b) => a.id === b.id,
    () => old.length === now.length,
  ];
  for (const isSame of tests) {
    for (const query of now.filter((each) => !pairs.has(each))) {
      const was = [...unpaired].find((each) => isSame(each, query));
      if (!was) continue;
      pairs.set(query, was);
      unpaired.delete(was);
    }
  }

  const changed = now.flatMap((query, index): Difference[] => {
    const was = pairs.get(query);
    if (!was) return [{ property: 'query', after: query.text || '*' }];
    const name = `query ${index + 1}`;
    return settingDifferences(was.settings, query.settings).map((each) => {
      if (index === 0) return each;
      return { ...each, property: each.property === 'query' ? name : `${name} ${each.property}` };
    });
  });
  const gone = [...unpaired].map(({ text }) => ({ property: 'query', before: text || '*' }));
  const positions = now.map((query) => old.findIndex((each) => each === pairs.get(query)));
  const order = positions.filter((position) => position >= 0);
  const isReordered = order.some((position, index) => position < (order[index - 1] ?? 0));
  return [...changed, ...gone, ...(isReordered ? [{ property: 'order of queries' }] : [])];
}

import { isDeepStrictEqual } from 'node:util';
import { keypathText } from '../dataprime/keypath.js';
import { isObject, own } from '../util/json.js';
import { fromObservationField } from './fields.js';
import { isSameOnServer } from './server-rewrites.js';

export interface Difference {
  /** What changed, such as `query` or `unit`. */
  property?: string;
  before?: unknown;
  after?: unknown;
}

/** A deeply nested part as a flat list: each value under the name that a person would give it. */
export type Settings = Map<string, unknown>;

/** An empty name leaves out a key that only wraps others. */
const NAMES: Record<string, string> = {
  definition: '',
  colorLabelMapping: '',
  observationField: '',
  customAction: '',
  goToDashboardAction: '',
  settings: '',
  units: '',
  timeFrame: '',
  relativeTimeFrame: 'time range',
  absoluteTimeFrame: 'time range',
  dataModeType: 'tier',
  seriesNameTemplate: 'series name',
  messageTemplate: 'text',
  decimalPrecision: 'decimals',
  columnDisplayName: 'title',
  valuesMapping: '',
  dashboardId: 'dashboard',
  scaleType: 'scale',
  stackedLine: 'stacking',
};
const QUERY_KEYS = new Set(['promqlQuery', 'luceneQuery', 'dataprimeQuery', 'query']);

export function settingsOf(value: unknown, prefix = '', settings: Settings = new Map()): Settings {
  const text = readable(value);
  if (text !== undefined) {
    let name = prefix;
    for (let count = 2; settings.has(name); count++) name = `${prefix} ${count}`;
    return settings.set(name, text);
  }
  const isList = Array.isArray(value);
  for (const [key, member] of Object.entries(value ?? {})) {
    if (member === undefined) continue;
    const query = QUERY_KEYS.has(key) ? queryTextOf(member) : undefined;
    const word = isList ? String(Number(key) + 1) : (own(NAMES, key) ?? key);
    const name = [prefix, query === undefined ? word : 'query'].filter(Boolean).join(' ');
    // An empty object chooses one of several ways, as `auto: {}` does.
    const isChoice = isObject(member) && Object.keys(member).length === 0;
    if (isChoice) settingsOf(key, prefix || key, settings);
    else settingsOf(query ?? member, name, settings);
  }
  return settings;
}

function queryTextOf(value: unknown): unknown {
  return isObject(value) && Object.keys(value).length === 1
    ? (value.value ?? value.text)
    : undefined;
}

/** Undefined for what must be taken apart further. */
function readable(value: unknown): unknown {
  if (Array.isArray(value)) {
    const items = value.map(readable);
    return items.every((item) => typeof item === 'string') ? items.join(', ') : undefined;
  }
  return isObject(value) ? (fieldText(value) ?? bandText(value)) : value;
}

export function fieldText(value: unknown): string | undefined {
  if (!isObject(value)) return undefined;
  const keys = Object.keys(value);
  if (keys.length === 0 || keys.some((key) => key !== 'keypath' && key !== 'scope'))
    return undefined;
  const { keypath = [] } = value;
  if (!Array.isArray(keypath) || keypath.some((key) => typeof key !== 'string')) return undefined;
  const field = fromObservationField(value);
  return field ? keypathText(field).replace(/^\$d\./, '') : '$d';
}

function bandText({
  from = 0,
  color,
  label,
  ...rest
}: Record<string, unknown>): string | undefined {
  if (typeof from !== 'number' || typeof color !== 'string' || Object.keys(rest).length > 0)
    return undefined;
  return `${from}: ${color}${typeof label === 'string' ? ` (${label})` : ''}`;
}

export function settingDifferences(before: Settings, after: Settings): Difference[] {
  return [...new Set([...after.keys(), ...before.keys()])]
    .map((property) => ({ property, before: before.get(property), after: after.get(property) }))
    .filter(({ property, before: a, after: b }) => {
      const key = property.split(' ').at(-1) ?? '';
      return !isDeepStrictEqual(a, b) && !isSameOnServer(key, a, b);
    });
}

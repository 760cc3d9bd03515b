import { parseDuration } from '../util/duration.js';
import type { Problem } from '../source/findings/finding.js';
import { isObject, own } from '../util/json.js';
import { parentPointer, segmentsOf, valueAt } from '../util/pointer.js';
import { listOf } from '../util/words.js';
import { dashboardSchema } from './schema.js';
import { WIDGET_KINDS } from './widgets/index.js';

const LAYOUT =
  '"layout": { "sections": [{ "id": { "value": "<UUID>" }, "rows": [{ "id": { "value": "<UUID>" }, "widgets": [...] }] }] }';
const GAUGE =
  '"definition": { "gauge": { "query": { "metrics": { "promqlQuery": { "value": "..." } } } } }';
const QUERY =
  '"query": { "metrics": { "promqlQuery": { "value": "..." } } }, or "query": { "dataprime": { "dataprimeQuery": { "text": "..." } } }';
const TEXT_KEYS = ['value', 'text', 'query', 'expr', 'expression'];
const QUERY_KEYS = [
  'query',
  'queries',
  'promql',
  'promqlQuery',
  'dataprimeQuery',
  'luceneQuery',
  'expr',
  'targets',
];
const OTHER_KINDS: Record<string, string> = {
  stat: 'gauge',
  singleStat: 'gauge',
  table: 'dataTable',
  timeSeries: 'lineChart',
  timeseries: 'lineChart',
  graph: 'lineChart',
  text: 'markdown',
};

type Advice = Pick<Problem, 'message' | 'help' | 'fix'>;

/** A schema problem that comes from a shape which models invent, retold with the right shape. */
export function inventedShape(
  problem: Problem,
  keyword: string,
  wire: unknown,
): Problem | undefined {
  const advice = adviceAt(problem.pointer, keyword, wire);
  return advice && { ...problem, ...advice, rule: 'schema/invented-shape', level: 'error' };
}

function adviceAt(pointer: string, keyword: string, wire: unknown): Advice | undefined {
  const [key = '', parent = ''] = segmentsOf(pointer).reverse();
  switch (keyword) {
    case 'type':
      return wrongType(pointer, key, valueAt(wire, pointer));
    case 'additionalProperties':
      return wrongKey(pointer, key, parent, wire);
    case 'pattern':
      return wrongDuration(pointer, key, String(valueAt(wire, pointer)));
    default:
      return undefined;
  }
}

/** The one key of an object that only wraps a text. */
function wrapperKey(pointer: string): string | undefined {
  const [only, ...others] = Object.keys(dashboardSchema.at(pointer)?.properties ?? {});
  return others.length === 0 && (only === 'value' || only === 'text') ? only : undefined;
}

function wrongType(pointer: string, key: string, value: unknown): Advice | undefined {
  const inner = wrapperKey(pointer);
  if (inner && typeof value === 'string') {
    const shown = value.length > 40 ? '"..."' : JSON.stringify(value);
    return {
      message: `"${key}" is an object, not a plain string.`,
      help: `Write "${key}": { "${inner}": ${shown} }.`,
      fix: { value: { [inner]: value } },
    };
  }
  if (
    dashboardSchema.at(pointer)?.type === 'string' &&
    isObject(value) &&
    typeof value.value === 'string'
  ) {
    return {
      message: `Here "${key}" is a plain string, not an object.`,
      help: `Write "${key}": ${JSON.stringify(value.value)}.`,
    };
  }
  const help = own({ query: QUERY, definition: GAUGE, layout: LAYOUT }, key);
  return help && dashboardSchema.at(pointer)?.type === 'object'
    ? { message: `"${key}" must be an object.`, help: `Write ${help}.` }
    : undefined;
}

function wrongDuration(pointer: string, key: string, written: string): Advice | undefined {
  const seconds = parseDuration(written);
  const value = `${seconds}s`;
  if (!seconds || !dashboardSchema.at(pointer)?.pattern?.endsWith('s$')) return undefined;
  return {
    message: `"${key}" is a number of seconds, not "${written}".`,
    help: `Write "${value}".`,
    fix: { value },
  };
}

function wrongKey(pointer: string, key: string, parent: string, wire: unknown): Advice | undefined {
  const holder = parentPointer(pointer);
  const known = dashboardSchema.at(holder)?.properties ?? {};
  const inner = wrapperKey(holder);
  if (inner && TEXT_KEYS.includes(key)) {
    const isFree = valueAt(wire, `${holder}/${inner}`) === undefined;
    return {
      message: `"${parent}" keeps its text under "${inner}", not "${key}".`,
      help: `Write "${parent}": { "${inner}": "..." }.`,
      fix: isFree ? { key: inner } : undefined,
    };
  }
  const isDefinition = 'gauge' in known && 'markdown' in known;
  const isWidget = 'definition' in known && 'highlighted' in known;
  const meant = isDefinition ? own(OTHER_KINDS, key) : undefined;
  if (meant)
    return {
      message: `There is no "${key}" widget.`,
      help: `Write "definition": { "${meant}": { ... } }.`,
    };
  if ((isDefinition || isWidget) && (key === 'type' || key === 'kind')) {
    return {
      message: 'A widget\'s kind is the one key of "definition", not a value.',
      help: `Write ${GAUGE}. The kinds are ${listOf(WIDGET_KINDS, 'and')}.`,
    };
  }
  if ((isDefinition || isWidget) && QUERY_KEYS.includes(key))
    return { message: `"${key}" goes inside the widget's kind.`, help: `Write ${GAUGE}.` };
  if ('metrics' in known && 'dataprime' in known && QUERY_KEYS.includes(key))
    return {
      message: `"${key}" goes under the kind of data that it reads.`,
      help: `Write ${QUERY}.`,
    };
  if ('queryDefinitions' in known && 'tooltip' in known && QUERY_KEYS.includes(key)) {
    return {
      message: 'A line chart keeps its queries in a list.',
      help: `Write "queryDefinitions": [{ "id": "<UUID>", "query": { ... } }].`,
    };
  }
  const isLayout = 'layout' in known || 'sections' in known || 'rows' in known;
  return isLayout && ['widgets', 'rows', 'sections'].includes(key)
    ? { message: `"${key}" cannot stand at this level.`, help: `Write ${LAYOUT}.` }
    : undefined;
}

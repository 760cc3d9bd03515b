import type { Located } from '../../dashboard/layout.js';
import type { Identity, PlanContext } from '../context.js';
import type { Draft } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { LANGUAGES, type PlannedQuery } from '../query.js';

export type WidgetKey = keyof PlanWidget;

export const QUERY_KEYS: WidgetKey[] = [...LANGUAGES, 'query', 'tier', 'time'];
export const CHART_KEYS: WidgetKey[] = [
  ...QUERY_KEYS,
  'aggregate',
  'groupBy',
  'unit',
  'customUnit',
  'decimals',
  'legend',
];
export const BAR_KEYS: WidgetKey[] = [
  ...CHART_KEYS,
  'min',
  'max',
  'limit',
  'colors',
  'scale',
  'stack',
];
export const LINE_KEYS: WidgetKey[] = [...BAR_KEYS, 'queries', 'connectGaps', 'thresholds'];

export interface WidgetInput {
  widget: Located<PlanWidget>;
  query: PlannedQuery | undefined;
  identity: Identity;
  context: PlanContext;
}

/** From a plan's widget of one type to its part of `definition`. */
export interface WidgetCompiler<Body> {
  /** The keys that mean something for this type. Any other would be dropped, so it is an error. */
  keys: WidgetKey[];
  /** Whether `legend` may be a template for the names of series. */
  namesSeries: boolean;
  /** Gives nothing for a widget that lacks its query or text. */
  compile(input: WidgetInput): Draft<Body> | undefined;
}

export function withOneQuery<Body>(
  compile: (widget: Located<PlanWidget>, query: PlannedQuery, context: PlanContext) => Draft<Body>,
): WidgetCompiler<Body>['compile'] {
  return ({ widget, query, context }) => query && compile(widget, query, context);
}

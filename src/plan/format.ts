import type { WidgetKind } from '../dashboard/widgets/index.js';
import type { Dataset, Tier } from '../dashboard/queries.js';
import type { Level } from '../source/findings/finding.js';
import type { JsonObject } from '../util/json.js';
import type { Unit } from './units.js';

// The plan as schemas/plan.schema.json defines it. That file describes each key.

export type OneOrMany = string | string[];
export type WidgetType = Exclude<WidgetKind, 'dynamic'>;
/** `query` stands for each of a line chart's queries. */
export type DefaultsKind = WidgetType | 'query';

export interface Part {
  id?: string;
  key?: string;
  raw?: JsonObject;
}

export interface Plan extends Omit<Part, 'key'> {
  version: 1;
  name: string;
  description?: string;
  folder?: OneOrMany;
  slug?: string;
  time?: string;
  refresh?: 'off' | '1m' | '2m' | '5m' | '15m';
  tier?: Tier;
  variables?: Record<string, PlanVariable | PlanOption[]>;
  filters?: PlanFilter[];
  blocks?: Record<string, JsonObject>;
  defaults?: Partial<Record<DefaultsKind, JsonObject>>;
  pulled?: string;
  assumptions?: string[];
  sections: PlanSection[];
}

export interface PlanSection extends Part {
  name?: string;
  description?: string;
  collapsed?: boolean;
  widgets?: PlanWidget[];
  rows?: PlanRow[];
}

export interface PlanRow extends Omit<Part, 'key'> {
  widgets: PlanWidget[];
  height?: number;
}

export interface QuerySettings {
  promql?: string;
  dataprime?: string;
  lucene?: string;
  query?: JsonObject;
  aggregate?: string;
  groupBy?: OneOrMany;
  unit?: Unit;
  customUnit?: string;
  tier?: Tier;
  legend?: string | boolean;
  min?: number;
  max?: number;
}

export interface PlanQuery extends Part, QuerySettings {
  name?: string;
}

export interface PlanWidget extends Part, QuerySettings {
  title?: string;
  type?: WidgetType | 'stat';
  description?: string;
  queries?: PlanQuery[];
  text?: string;
  thresholds?: Record<string, string | { color: string; label?: string }>;
  columns?: OneOrMany | Record<string, number | 'auto'>;
  ignore?: OneOrMany | Record<string, Level | 'off'>;
}

export interface PlanFilter extends Part {
  label?: string;
  metric?: string;
  field?: string;
  source?: Dataset;
  is?: OneOrMany;
  not?: OneOrMany;
  title?: string;
  enabled?: boolean;
  collapsed?: boolean;
}

export type PlanOption = string | { value: string; label?: string };

export interface PlanVariable extends Part {
  type?: 'string' | 'number' | 'regex' | 'lucene' | 'interval';
  multi?: boolean;
  default?: OneOrMany;
  all?: boolean;
  values?: PlanOption[];
  label?: string;
  metric?: string;
  where?: Record<string, OneOrMany | { not: OneOrMany }>;
  metrics?: string;
  labels?: string;
  promql?: string;
  field?: string;
  fields?: string;
  source?: Dataset;
  dataprime?: string;
  tier?: Tier;
  valueRegex?: string;
  labelRegex?: string;
  order?: 'asc' | 'desc' | 'none';
  refresh?: 'load' | 'timeChange';
  title?: string;
  description?: string;
  display?: 'nameAndValue' | 'value' | 'hidden';
}

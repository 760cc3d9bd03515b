import type { Json, JsonObject } from '../util/json.js';

// A Grafana dashboard of any age, in the shape of a current one.

export interface GrafanaDashboard {
  uid?: string;
  title: string;
  description?: string;
  /** As written, such as now-6h. */
  time: { from?: string; to?: string };
  refresh?: string;
  rows: Row[];
  variables: GrafanaVariable[];
  annotations: GrafanaAnnotation[];
  links: JsonObject[];
}

/** A row or a tab. The panels above the first one are in a row without a title. */
export interface Row {
  title?: string;
  collapsed?: boolean;
  repeat?: string;
  /** Panels that stand side by side, from top to bottom. */
  lines: Panel[][];
}

export interface Panel {
  /** As the file has it. */
  writtenType: string;
  /** The current panel that draws the same. */
  type: string;
  title: string;
  description?: string;
  targets: Target[];
  fieldConfig: FieldConfig;
  overrides: Override[];
  options: JsonObject;
  transformations: Transformation[];
  repeat?: string;
  links: JsonObject[];
  timeFrom?: string;
  timeShift?: string;
  interval?: string;
  maxDataPoints?: number;
}

/** Settings by the ids that overrides give them, such as `unit` and `custom.stacking`. */
export type FieldConfig = JsonObject;

export interface Override {
  matcher: { id: string; options?: Json };
  properties: FieldConfig;
}

export interface Transformation {
  id: string;
  options: JsonObject;
}

/** One query of a panel. */
export interface Target {
  refId: string;
  /** The type of its data source, such as prometheus. */
  source: string;
  /** The name or uid of its data source. */
  origin?: string;
  hidden: boolean;
  /** The query as Grafana stores it. Each data source has its own keys. */
  spec: JsonObject;
}

export interface GrafanaVariable {
  name: string;
  type: string;
  source: string;
  label?: string;
  description?: string;
  query: string;
  regex?: string;
  multi: boolean;
  includeAll: boolean;
  allValue?: string;
  /** The saved choice. */
  current: string[];
  options: { value: string; label: string }[];
  hide: number;
  sort: number;
  refresh: number;
  spec: JsonObject;
}

export interface GrafanaAnnotation {
  name: string;
  source: string;
  spec: JsonObject;
}

/** How a saved choice spells All. */
export const ALL = '$__all';

/** The Prometheus data sources that some queries name. */
export function prometheusOrigins(targets: Target[]): string[] {
  const ofPrometheus = targets.filter(({ source }) => source === 'prometheus');
  return [...new Set(ofPrometheus.flatMap(({ origin }) => origin ?? []))];
}

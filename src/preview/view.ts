// What the page shows, as plain data. The browser's code shares these types, so it imports only plain types.

import type { Reducer } from '../viewer/reduce.js';
import type { NumberFormat } from '../viewer/units.js';

export interface Line {
  name: string;
  color: string;
  format: NumberFormat;
  /** One for each of the chart's times. */
  values: (number | null)[];
  /** The indexes of times that only another query has. No value there is no gap. */
  foreign: number[];
}

/** A moment or a period that an annotation marks, in Unix seconds. */
export interface ChartEvent {
  name: string;
  text: string;
  color: string;
  from: number;
  to?: number;
}

/** A horizontal line or band, in values of the axis that has this format. */
export type ThresholdLine = ChartEvent & { format: NumberFormat };

export interface TimeChart {
  kind: 'time';
  style: 'lines' | 'bars';
  stacking: 'none' | 'absolute' | 'relative';
  /** Unix seconds, like `times`. */
  range: [number, number];
  times: number[];
  lines: Line[];
  connectsGaps: boolean;
  logarithmic: boolean;
  min?: number;
  max?: number;
  legend?: { beside: boolean; columns: Reducer[] };
  events?: ChartEvent[];
  thresholds?: ThresholdLine[];
}

/** A named number, ready to be drawn. */
export interface Mark {
  name: string;
  text: string;
  color: string;
  /** Its part of the whole, or of the scale, from 0 to 1. */
  share: number;
}

export interface Band {
  name: string;
  color: string;
  /** Where it starts and ends on the scale, from 0 to 1. */
  from: number;
  to: number;
}

export type Key = Pick<Mark, 'name' | 'color'>;

export interface Gauges {
  kind: 'gauges';
  marks: (Mark & { verdict?: string })[];
  arc?: { bands: Band[]; min: string; max: string };
  fillsBackground: boolean;
  /** A card's verdict is a line of its own. */
  isCard?: boolean;
}

export interface Hexagons {
  kind: 'hexagons';
  marks: Mark[];
  legend: Key[];
}

export interface Pie {
  kind: 'pie';
  marks: Mark[];
  /** The stacks inside the slices, in the same order. */
  parts: Mark[];
  total: string;
  hasLegend: boolean;
}

export interface Bars {
  kind: 'bars';
  horizontal: boolean;
  /** Whether a bar's parts stand beside each other, and are not stacked. */
  sideBySide: boolean;
  bars: { name: string; text: string; parts: Mark[] }[];
  legend: Key[];
}

export interface HeatGrid {
  kind: 'heatmap';
  /** In ISO 8601 if it is over time. */
  across: string[];
  down: string[];
  isOverTime: boolean;
  cells: { column: number; row: number; text: string; color: string }[];
  showsNumbers: boolean;
  scale: { min: string; max: string; colors: string[] };
}

export interface Table {
  kind: 'table';
  columns: {
    name: string;
    role: 'text' | 'number' | 'time' | 'severity';
    width?: number;
    align?: string;
  }[];
  rows: { text: string; color?: string; links?: { name: string; url: string }[] }[][];
  /** Why a widget that is no table is shown as one. It does not count as drawn. */
  standsIn?: string;
}

export interface Reason {
  status: 'empty' | 'fail' | 'unchecked' | 'substituted';
  /** Replaces the one that goes with the status. */
  heading?: string;
  message: string;
  help?: string;
}

export type Picture =
  | TimeChart
  | Gauges
  | Hexagons
  | Pie
  | Bars
  | HeatGrid
  | Table
  | { kind: 'markdown'; text: string }
  | { kind: 'reasons'; reasons: Reason[] };

export interface Link {
  title: string;
  /** Always http or https. Without it, the hint says why this is only text. */
  url?: string;
  hint: string;
}

export interface WidgetView {
  title: string;
  /** The title with its variables filled in. */
  heading: string;
  description?: string;
  width?: number;
  picture: Picture;
  /** What the viewer should know about a picture that was drawn all the same. */
  notes: string[];
  /** As they were sent. */
  queries: string[];
  links: Link[];
}

export interface SectionView {
  name?: string;
  description?: string;
  collapsed: boolean;
  /** The variable and value that this copy of a repeated section is for. */
  copy?: string;
  /** Follows the last copy, if some were left out. */
  note?: string;
  rows: { height: number; widgets: WidgetView[] }[];
}

export interface Picker {
  /** Its name in the page's address. */
  parameter: string;
  label: string;
  kind: 'one' | 'many' | 'text';
  options: string[];
  /** What the viewer reads in place of a value. */
  labels?: Map<string, string>;
  selected: string[];
  problem?: string;
}

export interface AnnotationKey extends Key {
  count: number;
  problem?: Reason;
}

export interface DashboardView {
  name: string;
  description?: string;
  /** In ISO 8601. */
  range: { start: string; end: string };
  pickers: Picker[];
  annotations: AnnotationKey[];
  links: Link[];
  sections: SectionView[];
}

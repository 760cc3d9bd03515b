import type { Dataset } from '../dashboard/queries.js';
import type { Tier } from '../dashboard/tier.js';
import type { WidgetKind } from '../dashboard/widgets/index.js';
import type { Json, JsonObject } from '../util/json.js';
import type { Unit } from './units.js';

// The plan format. `npm run docs` makes schemas/plan.schema.json from these types.
//
// - A doc comment is the key's hover text, and a tag such as @pattern is a schema keyword.
// - `@exclusive a b; c d` says that a and b cannot stand together, nor can c and d.
// - Messages list keys and values in the order that they have here.

export type OneOrMany = string | string[];
/** @minLength 1 */
type NonEmpty = string;

export type ClassicType = Exclude<WidgetKind, 'dynamic'>;
type ClassicName =
  | 'gauge'
  | 'lineChart'
  | 'pieChart'
  | 'dataTable'
  | 'barChart'
  | 'horizontalBarChart'
  | 'hexagon'
  | 'markdown';
type DynamicName = 'table' | 'heatmap' | 'geomap';
export type WidgetType = ClassicType | DynamicName;
type TypeName = ClassicName | DynamicName | 'stat' | 'timeseries';
// `query` stands for each of a line chart's queries.
export type DefaultsKind = ClassicName | 'query';

/**
 * Which of Coralogix's two widget models to write. The default is classic, unless the type or a key
 * needs dynamic.
 */
export type PlanForm = 'classic' | 'dynamic';
/** Pins the id that would otherwise be derived. */
export type PlanId = NonEmpty;
/**
 * What the id is derived from. Set it to the old title or name to rename without changing the
 * id.
 */
export type PlanKey = NonEmpty;
/** A JSON merge patch over the Coralogix JSON that this level emits. */
export type PlanRaw = JsonObject;
/** Where logs and spans are read from. The default is frequent. */
export type PlanTier = Tier;
/** The unit of the values. percent is 0 to 100, and ratio is 0 to 1. */
export type PlanUnit = Unit;
/** Where the field is. The default is logs. */
export type PlanDataset = Dataset;

export interface Part {
  key?: PlanKey;
  id?: PlanId;
  raw?: PlanRaw;
}

/** @title cx-dashboards plan */
export interface Plan {
  /** For editors; it has no effect on the dashboard. */
  $schema?: string;
  /** The version of the plan format. */
  version: 1;
  /**
   * The dashboard's id. Without it, one is derived from folder and name.
   * @pattern ^[A-Za-z0-9_-]{21}$
   */
  id?: string;
  /** By convention "<Service> - <Purpose>". */
  name: NonEmpty;
  /** What the dashboard is for. */
  description?: string;
  /** A path such as Payments/Checkout, a list of folder names, or a folder id. */
  folder?: OneOrMany;
  /**
   * A short name for the dashboard's link, unique in the team.
   * @pattern ^[a-z0-9]+(?:[-_]+[a-z0-9]+)*$
   */
  slug?: string;
  /**
   * The default time range.
   * @pattern ^(\d+[wdhms])+$
   * @default "48h"
   */
  time?: string;
  /**
   * How often the dashboard reloads.
   * @default "off"
   */
  refresh?: 'off' | '1m' | '2m' | '5m' | '15m';
  tier?: PlanTier;
  /** Parameters for $(name), each with its default. --set changes them. */
  params?: JsonObject | Json[];
  /** Makes one dashboard for each value, as in { service: [cart, search] }. */
  each?: JsonObject | Json[];
  /** What tells this plan's dashboards apart, such as $(env). It enters the id. */
  instance?: string | Json[];
  /** Dashboard variables by name. */
  variables?: Record<string, PlanVariableOrValues>;
  /** Filters that Coralogix adds to queries when it draws. */
  filters?: PlanFilter[];
  /** Events to mark on every chart over time. */
  annotations?: PlanAnnotation[];
  /** Links that every widget offers. */
  links?: PlanLink[];
  form?: PlanForm;
  /** Named structured queries, for use as a source or a condition. */
  blocks?: Record<string, PlanStructuredQuery>;
  /**
   * A JSON merge patch for the definition of every classic widget of a type; query is for each query of a
   * line chart. A widget's own keys and raw win.
   */
  defaults?: { [Kind in DefaultsKind]?: PlanRaw };
  /**
   * Written by pull: a digest of the live dashboard that this plan came from, so that deploy sees
   * a later edit.
   */
  pulled?: string;
  /** What the author assumed or could not find; shown in the outline. */
  assumptions?: string[];
  /** The sections, from top to bottom. */
  sections: PlanSection[];
  raw?: PlanRaw;
}

/** @exclusive widgets rows; name internal */
export type PlanSection = {
  /** The section's heading. */
  name?: NonEmpty;
  /** Text under the heading. */
  description?: string;
  /** Whether the section starts closed. */
  collapsed?: boolean;
  /** Marks a section without a name as the web app does for the widgets above the first heading. */
  internal?: boolean;
  /** A variable's name. The section is shown once for each of its chosen values. */
  repeat?: NonEmpty;
  /** Widgets, laid out in order: four gauges or two charts to a row. */
  widgets?: PlanWidget[];
  /** A recipe's name, or the path of a file of your own. */
  use?: string;
  /** Values for the recipe's parameters. */
  with?: JsonObject;
  /** Rows laid out by hand. */
  rows?: PlanRow[];
} & Part;

export interface PlanRow {
  /** The widgets of this row, from left to right. */
  widgets: PlanWidget[];
  /**
   * The row's height.
   * @minimum 1
   * @default 19
   * @asType integer
   */
  height?: number;
  id?: PlanId;
  raw?: PlanRaw;
}

/** @exclusive query promql dataprime lucene queries text; unit customUnit; queries queryId; queries queryName */
export type PlanWidget = {
  /** The widget's title. */
  title?: string;
  /** The kind of widget. stat is another name for gauge, and timeseries for lineChart. */
  type?: TypeName;
  form?: PlanForm;
  /** Shown beside the title. */
  description?: string;
} & QuerySettings & {
    /**
     * A line or bar chart's queries, when it has several.
     * @minItems 1
     */
    queries?: PlanQuery[];
    /** The content of a markdown widget. */
    text?: string;
    /**
     * A colour from each value upwards, such as { 0: red, 99: green }. A line chart draws a line at
     * each.
     */
    thresholds?: Record<string, PlanThreshold>;
    /** Text and a colour for exact values, such as { 0: { text: Down, color: red }, 1: Up }. */
    mappings?: Record<string, PlanMapping>;
    /** Runs PromQL over the whole range and shows this of each series. The default is its last value. */
    reduce?: 'last' | 'min' | 'max' | 'avg' | 'sum';
    /** Whether a gauge draws its arcs. By default it does if it has a max, or shows a percentage. */
    arc?: boolean;
    /** Stacks a chart's series, or bars by their last group. percent fills a line chart to 100%. */
    stack?: boolean | 'percent';
    /** Whether lines are drawn across missing points. */
    connectGaps?: boolean;
    /**
     * A table's columns, or a map from each to its width in pixels, auto, or its format. Inferred
     * from the query where they can be.
     */
    columns?: OneOrMany | Record<string, PlanColumnOrWidth>;
    /** The column that a dataTable is sorted by, such as { count: desc }. */
    sort?: Record<string, 'asc' | 'desc'>;
    /** A map's column of latitudes. The default is the one named lat or latitude. */
    latitude?: NonEmpty;
    /** A map's column of longitudes. The default is the one named lon, lng or longitude. */
    longitude?: NonEmpty;
    /** A map's column of AWS regions, in place of coordinates. */
    region?: NonEmpty;
    /** Links that this widget offers. */
    links?: PlanLink[];
    /** Rules to turn off for this widget, or a map from rule to off, info, warning or error. */
    ignore?: OneOrMany | Record<string, 'off' | 'info' | 'warning' | 'error'>;
    /** Pins the id of a dynamic widget's one query. */
    queryId?: NonEmpty;
    /** The name of a dynamic widget's one query. */
    queryName?: string;
  } & DisplayKeys &
  Part;

/** @exclusive query promql dataprime lucene; unit customUnit */
export type PlanQuery = {
  /** The query's name in the legend. */
  name?: string;
} & QueryKeys & {
    /** How series are named, such as "{{route}}". */
    legend?: string;
  } & RangeKeys &
  Part;

export type QuerySettings = QueryKeys & {
  /** How series are named, such as "{{route}}"; or false to hide the legend. */
  legend?: string | boolean;
} & RangeKeys;

export interface QueryText {
  /** A PromQL query. */
  promql?: NonEmpty;
  /** A DataPrime query, starting with source. */
  dataprime?: NonEmpty;
  /** A Lucene search over logs. Empty text matches everything. */
  lucene?: string;
  query?: PlanStructuredQuery;
}

type QueryKeys = QueryText & {
  /** What a Lucene query searches. The default is logs; spans need the dynamic form. */
  source?: Dataset;
  /**
   * What a Lucene query computes: count (the default), sum(field), avg(field), min(field),
   * max(field), distinct_count(field) or percentile(0.95, field).
   */
  aggregate?: string;
  /**
   * The labels or fields that tell series, slices or bars apart. Inferred from the query where it
   * can be.
   */
  groupBy?: OneOrMany;
  /** The columns that hold the numbers, in the dynamic form. Inferred from the query where they can be. */
  value?: OneOrMany;
} & NumberKeys & {
    /**
     * The most series, slices or bars to draw, or a table's rows.
     * @minimum 1
     * @asType integer
     */
    limit?: number;
    /**
     * The colour scheme: classic, cold, negative or severity. For a heatmap or a map: blue, green, red
     * or threshold, or one of those with Reversed after it.
     */
    colors?: NonEmpty;
    /** The axis of the values. The default is linear. */
    scale?: 'linear' | 'log';
    /**
     * A time range of its own, in place of the dashboard's.
     * @pattern ^(\d+[wdhms])+$
     */
    time?: string;
    tier?: PlanTier;
  } & QueryDisplayKeys;

/** Finer settings of a classic widget. */
export interface DisplayKeys {
  /** Whether a gauge draws the arc of its value, in Coralogix's older spelling. Prefer arc. */
  innerArc?: boolean;
  /** Whether a gauge draws the arc of its thresholds, in Coralogix's older spelling. Prefer arc. */
  outerArc?: boolean;
  /** Whether a gauge shows its min and max. */
  showRange?: boolean;
  /** Whether a gauge names its series, or a pie's labels name their slices. */
  showNames?: boolean;
  /** Whether thresholds are values (the default), or percentages of the range from min to max. */
  thresholdType?: 'absolute' | 'relative';
  /** What a gauge's thresholds colour. The default is value. */
  thresholdBy?: 'value' | 'background';
  /** What the legend of a gauge or of hexagons lists. */
  legendBy?: 'thresholds' | 'groups';
  /** Where the legend goes. The default is auto. */
  legendPlacement?: 'auto' | 'bottom' | 'side' | 'hidden';
  /** What the legend shows for each series. */
  legendColumns?: ('min' | 'max' | 'sum' | 'avg' | 'last' | 'name')[];
  /** Whether the legend groups series by their query. */
  legendByQuery?: boolean;
  /** Which series a line chart's tooltip lists. The default is all. */
  tooltip?: 'all' | 'single';
  /** Whether a line chart's tooltip shows labels. */
  tooltipLabels?: boolean;
  /** How a dataTable draws each row. The default is oneLine. */
  rowStyle?: 'oneLine' | 'twoLine' | 'condensed' | 'json' | 'list';
  /** The order of bars. The default is value. */
  sortBy?: 'value' | 'name';
  /** What gives bars their colours. The default is groupBy. */
  colorBy?: 'groupBy' | 'stack' | 'aggregation' | 'query' | 'category';
  /** What labels the axis of horizontal bars. The default is category. */
  axisBy?: 'category' | 'value';
  /** Whether horizontal bars, or a pie's labels, show their values. */
  showValues?: boolean;
  /** Whether a pie's labels show percentages. */
  showPercentages?: boolean;
  /** Whether a pie's slices have labels. */
  showLabels?: boolean;
  /** Whether a pie shows its total. */
  showTotal?: boolean;
  /**
   * The smallest slice that a pie draws, as a percentage.
   * @minimum 0
   * @asType integer
   */
  minSlice?: number;
  /**
   * The most parts in one bar or slice.
   * @minimum 1
   * @asType integer
   */
  stackLimit?: number;
  /** How the parts of a bar or slice are named, such as "{{status}}". */
  stackLegend?: string;
}

/** Finer settings of a query. */
export interface QueryDisplayKeys {
  /** Whether numbers are written in full, as 1200 and not 1.2K. */
  fullNumbers?: boolean;
  /** Whether a series takes its colour from its name. */
  hashColors?: boolean;
  /** Whether a line chart draws this query. The default is true. */
  visible?: boolean;
  /**
   * How many time buckets a line has, in Coralogix's older spelling of maxPoints.
   * @minimum 1
   * @asType integer
   */
  buckets?: number;
  /**
   * The most points on a line.
   * @minimum 1
   * @asType integer
   */
  maxPoints?: number;
  /**
   * The shortest time between a line's points, in seconds, such as 15s.
   * @pattern ^\d+s$
   */
  minInterval?: string;
  /** Whether a PromQL line chart is limited by its number of series or of points. */
  limitBy?: 'seriesCount' | 'pointCount';
  /** Which editor the web app opens PromQL in. The default is text; unset leaves it to Coralogix. */
  editor?: 'text' | 'builder' | 'unset';
  /** How PromQL runs. The default follows from the widget; unset leaves it to Coralogix. */
  promqlType?: 'instant' | 'range' | 'unset';
}

export interface NumberKeys {
  unit?: PlanUnit;
  /** Free text shown after values, such as req/s. */
  customUnit?: NonEmpty;
  /**
   * The digits after the decimal point.
   * @minimum 0
   * @maximum 15
   * @asType integer
   */
  decimals?: number;
}

interface RangeKeys {
  /** The bottom of a gauge's range or a chart's axis. */
  min?: number;
  /** The top of a gauge's range or a chart's axis. */
  max?: number;
}

/**
 * A query as data, which compiles to DataPrime.
 * @additionalProperties true
 */
export type PlanStructuredQuery = {
  /** logs (the default), spans, another dataset, a block's name, or a query. */
  source?: Json;
  /** One join or a list, each with source, on, as and type. */
  join?: Json;
  /** New fields, as name: expression. */
  compute?: Json;
  /** The rows to keep, as field: test. */
  where?: Json;
  /** Fields, or name: expression. */
  groupBy?: Json;
  /** The columns: fields, or name: expression. An expression may aggregate. */
  select?: Json;
  /** The groups to keep, as column: test. */
  having?: Json;
  /** true beside select, or a list of fields. */
  distinct?: Json;
  /** Sources whose rows are appended. */
  union?: Json;
  /** Fields, or field: asc or desc. */
  orderBy?: Json;
  /** The most rows to give. */
  limit?: Json;
};

export type PlanThreshold =
  | string
  | {
      /** green, yellow, red, or a CSS colour such as "#8844ff". */
      color: NonEmpty;
      /** What this band is called. */
      label?: string;
      /** Pins the id of the line that a line chart draws here. */
      id?: NonEmpty;
    };

export type PlanMapping =
  | string
  | {
      /** What is shown for the value. */
      text?: string;
      /** green, yellow, orange, red, blue, cyan, purple or magenta. */
      color?: NonEmpty;
    };

export type PlanColumnOrWidth = number | 'auto' | null | PlanColumn;

/** @exclusive unit customUnit */
export type PlanColumn = {
  /** The column's heading. */
  title?: NonEmpty;
  /**
   * In pixels.
   * @minimum 1
   * @asType integer
   */
  width?: number;
} & NumberKeys & {
    /** A colour from each value upwards, such as { 0: green, 100: red }. */
    thresholds?: Record<string, PlanThreshold>;
    /** Text for exact values, such as { 0: Down, 1: Up }. */
    mappings?: Record<string, PlanMapping>;
    /** An http or https address that each cell leads to. {{name}} stands for a column's value. */
    link?:
      | string
      | {
          /** The link's text. */
          title?: NonEmpty;
          /** An http or https address. */
          url: NonEmpty;
        };
  };

/** @exclusive url dashboard */
export type PlanLink = {
  /** The link's text. */
  title: NonEmpty;
  /** An http or https address. {{name}} stands for a label or field. */
  url?: NonEmpty;
  /**
   * The id of another dashboard.
   * @pattern ^[A-Za-z0-9_-]{21}$
   */
  dashboard?: string;
} & Part;

/** @exclusive query promql dataprime lucene */
export type PlanAnnotation = {
  /** The name that viewers see. */
  name: NonEmpty;
  /** What each mark says. {{name}} stands for a label or column. */
  text?: string;
  /** green, yellow, orange, red, blue, cyan, purple or magenta. */
  color?: NonEmpty;
  /** Shown beside the name. */
  description?: string;
  /** Whether it starts switched on. */
  enabled?: boolean;
} & QueryText & {
    /** What a Lucene query searches. The default is logs. */
    source?: Dataset;
    tier?: PlanTier;
  } & Part;

/** @exclusive label field; label source; field metric; is not all */
export type PlanFilter = {
  /** A metric label. The filter narrows PromQL widgets. */
  label?: NonEmpty;
  /** The metric whose label values the filter offers. */
  metric?: NonEmpty;
  /** A log or span field, such as $l.subsystemname. */
  field?: NonEmpty;
  source?: PlanDataset;
  /** The values to keep. Left out, the viewer picks them. */
  is?: OneOrMany;
  /** The values to leave out. */
  not?: OneOrMany;
  /** Whether the filter starts with All chosen. */
  all?: boolean;
  /** The name that viewers see. */
  title?: NonEmpty;
  /** Whether the filter starts switched on. */
  enabled?: boolean;
  /** Whether the filter starts closed. */
  collapsed?: boolean;
} & Part;

export type PlanOption =
  | string
  | {
      /** The value that queries get. */
      value: NonEmpty;
      /** The text that viewers see. */
      label?: NonEmpty;
    };

export type PlanCondition =
  | OneOrMany
  | {
      /** The values to leave out. */
      not: OneOrMany;
    };

/**
 * A variable, or just the list of its values. With no source of values it is a text box.
 * @minItems 1
 */
export type PlanVariableOrValues = PlanVariable | PlanOption[];

/** @exclusive values label metrics labels promql field fields dataprime */
export type PlanVariable = {
  /** Writes Coralogix's older kind of variable, which takes values, label or field, or is a constant. */
  legacy?: boolean;
  /** The kind of value. The default is string. */
  type?: 'string' | 'number' | 'regex' | 'lucene' | 'interval';
  /** Whether several values can be chosen. */
  multi?: boolean;
  /** What is chosen at first. A multi-value variable starts at All. */
  default?: OneOrMany;
  /**
   * Whether All is offered. The default is true for a multi-value variable. With listed, All means
   * the values that the variable offers, and not any value.
   */
  all?: boolean | 'listed';
  /**
   * A static list of values.
   * @minItems 1
   */
  values?: PlanOption[];
  /** Offers this metric label's values. */
  label?: NonEmpty;
  /** The metric whose label is read. */
  metric?: NonEmpty;
  /** Label filters for the label values. A value may be another variable. */
  where?: Record<string, PlanCondition>;
  /** Offers the metric names that match this regex. */
  metrics?: NonEmpty;
  /** Offers the label names of the metrics that match this regex. */
  labels?: NonEmpty;
  /** Offers the results of this PromQL query. */
  promql?: NonEmpty;
  /** Offers this log or span field's values. */
  field?: NonEmpty;
  /** Offers the log or span field names that match this regex. */
  fields?: NonEmpty;
  source?: PlanDataset;
  /** Offers the results of this DataPrime query. */
  dataprime?: NonEmpty;
  tier?: PlanTier;
  /** Filters or shortens the values of a query. */
  valueRegex?: NonEmpty;
  /** Shortens what is shown for the values of a query. */
  labelRegex?: NonEmpty;
  /** How the values are sorted. The default is asc for a query, and none for a list. */
  order?: 'asc' | 'desc' | 'none';
  /** When a query runs again. The default is load. */
  refresh?: 'load' | 'timeChange';
  /** The name that viewers see. */
  title?: NonEmpty;
  /** Shown beside the name. */
  description?: string;
  /** What the header shows. The default is nameAndValue. */
  display?: 'nameAndValue' | 'value' | 'hidden';
} & Part;

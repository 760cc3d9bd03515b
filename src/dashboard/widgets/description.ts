import type { Keypath } from '../../dataprime/keypath.js';
import type { Pointer } from '../../util/pointer.js';
import type { Located } from '../layout.js';
import type * as model from '../model.js';
import type { Tier } from '../tier.js';

/** What holds for every widget of a kind. */
export interface WidgetTraits {
  /**
   * What it makes of a result: lines over time, one value for each series, or a table's rows.
   * With `varies`, each widget's own settings decide.
   */
  shows: 'series' | 'values' | 'rows' | 'text' | 'varies';
  /** Whether its PromQL is meant to be an instant query. */
  wantsInstant: boolean;
  /** Whether it can list logs and spans as they are, without aggregating them. */
  listsRows: boolean;
  /** Whether it cannot be drawn without a label or field to group by. */
  needsGroups: boolean;
  /** How many share a row in a plan's automatic layout. */
  perRow: number;
}

/** What holds for every dynamic widget with one visualization. */
export interface VisualizationTraits {
  name: keyof model.Visualization;
  /** `series` is over time, and `value` is one number or a few. */
  draws: 'value' | 'categories' | 'series' | 'grid' | 'map' | 'rows';
  /** The type of PromQL query that it is meant for, where that is known. */
  wants?: 'instant' | 'range';
  needsNumber: boolean;
}

/** All that the rest of the code knows about a kind of widget. `Body` is its part of `definition`. */
export interface WidgetDescription<Body> extends WidgetTraits {
  /** Whether it needs a time in each row. */
  isOverTime(body: Body): boolean;
  /** Whether it can be read at a quarter of a row's width. */
  isCompact(body: Body): boolean;
  queries(body: Located<Body>): QuerySlot[];
  /** The labels and columns that it reads from its queries' results. */
  fields(body: Located<Body>): ResultField[];
  displays(body: Located<Body>): Display[];
}

export const QUERY_ARMS = ['metrics', 'dataprime', 'logs', 'spans'] as const;

/** What all the widgets' query objects have in common. */
export interface QueryBody {
  promqlQuery?: model.PromQlQuery;
  dataprimeQuery?: model.CommonDataprimeQuery;
  luceneQuery?: model.LuceneQuery;
  promqlQueryType?: model.PromQLQueryType;
  dataModeType?: model.WidgetsCommonDataModeType;
  timeFrame?: model.TimeFrameSelect;
  groupNames?: unknown[];
  aggregation?: unknown;
}
export type QueryUnion = Partial<Record<(typeof QUERY_ARMS)[number], QueryBody>>;

/** A place for one query, with the settings that the widget keeps beside it. */
export interface QuerySlot {
  /** The object that has, or lacks, the key `query`. */
  pointer: Pointer;
  query: QueryUnion | undefined;
  /** Left out where the query names its own. */
  tier?: Tier;
  hidden?: boolean;
  timeFrame?: model.TimeFrameSelect;
  /** As a protobuf duration. */
  bucket?: string;
  seriesName?: string;
  visualization?: VisualizationTraits;
}

/** A part of a widget that applies to some of its queries. */
export interface Scoped {
  pointer: Pointer;
  /** It applies to the queries under this pointer. */
  scope: Pointer;
}

/** What a visualization does with a field. A `rule` formats a table's column, and a `caption` is text beside a value. */
export type FieldUse =
  | 'value'
  | 'category'
  | 'subcategory'
  | 'time'
  | 'x'
  | 'y'
  | 'latitude'
  | 'longitude'
  | 'region'
  | 'column'
  | 'rule'
  | 'caption';

export interface VisualField extends Scoped {
  role: 'visual';
  use: FieldUse;
  keypath: Keypath;
}

/** Classic widgets name a field by text, and dynamic ones by keypath. */
export type ResultField =
  VisualField | (Scoped & { role: 'group' | 'stack' | 'column'; name: string });

export interface Range {
  min?: number;
  max?: number;
}

/** The range that a single value is placed in, and its colours. */
export interface Scale extends Range {
  thresholds?: model.CommonThreshold[];
  thresholdType?: model.ThresholdType;
  /** Whether the range is drawn. */
  hasArc?: boolean;
}

/** How values are shown. `pointer` leads to the object that holds these settings. */
export interface Display extends Scoped {
  unit?: model.CommonUnit | model.GaugeUnit;
  customUnit?: string;
  colorScheme?: string;
  /** From `yAxisMin` and `yAxisMax`. */
  axis?: Range;
  scale?: Scale;
  /** Where the scale's settings are, if not under their own names at `pointer`. See `placeOf`. */
  places?: Partial<Record<keyof Scale, Pointer>>;
  /** In a dynamic table, the columns that this applies to. With neither key, they are picked by type. */
  column?: { keypath?: Keypath; regex?: string };
  /** The most series, slices or bars that are drawn, or the rows on a page. */
  limit?: number;
}

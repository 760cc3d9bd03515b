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
}

/** A part of a widget that applies to some of its queries. */
export interface Scoped {
  pointer: Pointer;
  /** It applies to the queries under this pointer. */
  scope: Pointer;
}

/** Classic widgets name a field by text, and dynamic ones by keypath. */
export type ResultField = Scoped &
  ({ role: 'group' | 'stack' | 'column'; name: string } | { role: 'visual'; keypath: Keypath });

export interface Range {
  min?: number;
  max?: number;
}

/** The range that a single value is placed in, and its colours. */
export interface Scale extends Range {
  thresholds?: model.CommonThreshold[];
  thresholdType?: model.ThresholdType;
}

/** How values are shown. `pointer` leads to the object that holds these settings. */
export interface Display extends Scoped {
  unit?: model.CommonUnit | model.GaugeUnit;
  customUnit?: string;
  colorScheme?: string;
  /** From `yAxisMin` and `yAxisMax`. */
  axis?: Range;
  scale?: Scale;
  /** The most series, slices or bars that are drawn, or the rows on a page. */
  limit?: number;
}

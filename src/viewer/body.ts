import type * as model from '../dashboard/model.js';
import type { QuerySite } from '../dashboard/queries.js';
import type { Keypath } from '../dataprime/keypath.js';
import { parentPointer, valueAt } from '../util/pointer.js';
import { keypathOf, labelOf, type FieldName } from './fields.js';

export type Aggregation = model.LogsAggregation & model.SpansAggregation;

export interface Grouping {
  groupBy?: FieldName[];
  groupBys?: FieldName[];
}

/** The object around a query's text. Each widget and language has its own type, and this spans them. */
export interface Body extends Grouping {
  filters?: object[];
  groupNames?: FieldName[];
  groupNamesFields?: FieldName[];
  stackedGroupName?: FieldName;
  stackedGroupNameField?: FieldName;
  aggregation?: string | Aggregation | Aggregation[];
  aggregations?: Aggregation[];
  logsAggregation?: Aggregation;
  spansAggregation?: Aggregation;
  grouping?: Grouping & {
    aggregations?: { name?: string; isVisible?: boolean; aggregation?: Aggregation }[];
  };
}

export const bodyOf = (dashboard: model.Dashboard, { pointer }: QuerySite): Body =>
  valueAt(dashboard, parentPointer(parentPointer(pointer))) ?? {};

export function groupFields(body: Body): Keypath[] {
  const { groupBys, groupBy } = body.grouping ?? body;
  const fields =
    [body.groupNamesFields, groupBys, body.groupNames, groupBy].find((list) => list?.length) ?? [];
  return fields.flatMap((field) => keypathOf(field) ?? []);
}

export const stackField = (body: Body): Keypath | undefined =>
  keypathOf(body.stackedGroupNameField) ?? keypathOf(body.stackedGroupName);

export const groupLabels = (body: Body): string[] =>
  groupFields(body).map(({ keys }) => keys.join('.'));

export const stackLabel = (body: Body): string | undefined =>
  labelOf(body.stackedGroupNameField ?? '') || labelOf(body.stackedGroupName ?? '') || undefined;

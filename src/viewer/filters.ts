import { located } from '../dashboard/layout.js';
import type { Dashboard, FilterSource, Widget } from '../dashboard/model.js';
import type { Dataset, QuerySite } from '../dashboard/queries.js';
import { shortKeypathText, type Keypath } from '../dataprime/keypath.js';
import { parentPointer, type Pointer } from '../util/pointer.js';
import { listOf } from '../util/words.js';
import type { Body } from './body.js';
import { keypathOf } from './fields.js';

interface Choice {
  /** The object that has the label or field, and the operator. */
  pointer: Pointer;
  negated: boolean;
  /** A filter with none waits for the viewer to choose, and narrows nothing. */
  values: string[];
}

export type MetricsFilter = Choice & { on: 'metrics'; label: string; metric?: string };
export type FieldFilter = Choice & { on: Dataset; field: Keypath };
export type Filter = MetricsFilter | FieldFilter;

/** The dashboard's enabled filters: all of them, or those that reach one widget. */
export function dashboardFilters({ filters }: Dashboard, widget?: Widget): Filter[] {
  return located(filters, '/filters').flatMap(
    ({ node: { enabled, scope, source = {} }, pointer }) => {
      const only = scope?.specificWidgets?.widgetIds;
      const reaches = !widget || !only || only.some(({ value }) => value === widget.id?.value);
      return enabled !== false && reaches
        ? filtersIn(source, (arm) => `${pointer}/source/${arm}`)
        : [];
    },
  );
}

/** The filters that a widget keeps beside one query. */
export function queryFilters(
  { language, dataset, pointer: text }: QuerySite,
  { filters }: Body,
): Filter[] {
  const arm = language === 'promql' ? 'metrics' : dataset;
  return located(filters, `${parentPointer(parentPointer(text))}/filters`).flatMap(
    ({ node, pointer }) =>
      language === 'dataprime'
        ? filtersIn(node, (ownArm) => `${pointer}/${ownArm}`)
        : filtersIn({ [arm]: node }, () => pointer),
  );
}

export const narrows = ({ values }: Filter): boolean => values.length > 0;

export const subjectOf = (filter: Filter): string =>
  filter.on === 'metrics' ? filter.label : shortKeypathText(filter.field);

export const filterText = (filter: Filter): string =>
  `${subjectOf(filter)} is ${filter.negated ? 'not ' : ''}${listOf(filter.values)}`;

export const valuePointer = ({ pointer, negated }: Filter, index: number): Pointer =>
  `${pointer}/operator/${negated ? 'notEquals' : 'equals'}/selection/list/values/${index}`;

function filtersIn(
  { metrics, logs, spans }: FilterSource,
  pointerOf: (arm: Filter['on']) => Pointer,
): Filter[] {
  const onRows = logs ?? spans;
  const { equals, notEquals } = (metrics ?? onRows)?.operator ?? {};
  const choice = {
    negated: notEquals !== undefined,
    values: (notEquals ?? equals)?.selection?.list?.values ?? [],
  };
  if (metrics?.label) {
    return [
      {
        ...choice,
        pointer: pointerOf('metrics'),
        on: 'metrics',
        label: metrics.label,
        metric: metrics.metric,
      },
    ];
  }
  const field = keypathOf(onRows?.observationField) ?? keypathOf(onRows?.field);
  const on = logs ? 'logs' : 'spans';
  return field ? [{ ...choice, pointer: pointerOf(on), on, field }] : [];
}

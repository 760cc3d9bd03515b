import { located, type Located } from '../dashboard/layout.js';
import type { CommonUnit } from '../dashboard/model.js';
import { legendTemplate } from './chart-keys.js';
import type { Identity, PlanContext } from './context.js';
import type { Draft } from './draft.js';
import type { PlanQuery, PlanWidget, QuerySettings } from './format.js';
import { planQuery, type PlannedQuery } from './query.js';
import { chartUnit, type UnitSettings } from './units.js';

/** An entry of `queries` with what it inherits from its widget, or a widget's one query. */
type PlanSeries = Omit<PlanQuery, 'legend'> & QuerySettings;

export interface Series extends Located<PlanSeries> {
  unit: UnitSettings<CommonUnit>;
}

export function seriesOf(widget: Located<PlanWidget>): Series[] {
  const { id, key, raw, queries, queryId, queryName, ...shared } = widget.node;
  if (!queries) {
    const node = { ...shared, id: queryId, name: queryName };
    return [{ node, pointer: widget.pointer, unit: chartUnit(widget) }];
  }
  return located(queries, `${widget.pointer}/queries`).map((query) => {
    // A query's own unit replaces the widget's, in either spelling.
    const hasUnit = query.node.unit ?? query.node.customUnit;
    return {
      pointer: query.pointer,
      node: { ...shared, ...query.node },
      unit: chartUnit(hasUnit ? query : widget),
    };
  });
}

export function seriesId(
  series: Located<PlanSeries>,
  widget: Identity,
  context: PlanContext,
): Draft<string> {
  const { key, name } = series.node;
  return context.idOf(series, context.claim(['query', JSON.stringify(widget), key ?? name ?? '']));
}

export function seriesQuery(
  series: Located<PlanSeries>,
  context: PlanContext,
): PlannedQuery | undefined {
  const query = planQuery(series, context);
  if (!query && !series.node.raw?.query) {
    context.fail(
      series.pointer,
      'This entry of "queries" has no query.',
      'Add promql, dataprime, lucene or query.',
    );
  }
  return query;
}

/** Coralogix names a Lucene chart's series itself; how a template spells their fields is not documented. */
export function seriesName(
  series: Located<PlanSeries>,
  query: PlannedQuery | undefined,
): Draft<string> | undefined {
  const stated = legendTemplate(series);
  if (stated || (query?.language === 'lucene' && query.groups.length > 0)) return stated;
  const labels = (query?.groups ?? []).map((group) => `{{${group.node}}}`);
  return [series.node.name, ...labels].filter(Boolean).join(' ') || undefined;
}

import type { Dashboard, FilterOperator, FilterSource, Widget } from '../dashboard/model.js';
import type { Dataset, QuerySite } from '../dashboard/queries.js';
import { shortKeypathText, type Keypath } from '../dataprime/keypath.js';
import { listOf } from '../util/words.js';
import type { Body } from './body.js';
import { keypathOf } from './fields.js';

interface Choice {
  negated: boolean;
  values: string[];
}

/** A filter that narrows something. One with nothing chosen does not. */
export type Condition = Choice &
  ({ on: 'metrics'; label: string; metric?: string } | { on: Dataset; field: Keypath });

/** The dashboard's own filters: all of them, or those that reach one widget. */
export function dashboardConditions({ filters = [] }: Dashboard, widget?: Widget): Condition[] {
  return filters.flatMap(({ enabled, scope, source = {} }) => {
    const only = scope?.specificWidgets?.widgetIds;
    const reaches = !widget || !only || only.some(({ value }) => value === widget.id?.value);
    return enabled !== false && reaches ? conditionsIn(source) : [];
  });
}

export function queryConditions(
  { language, dataset }: QuerySite,
  { filters = [] }: Body,
): Condition[] {
  const arm = language === 'promql' ? 'metrics' : dataset;
  return filters.flatMap((filter) =>
    conditionsIn(language === 'dataprime' ? filter : { [arm]: filter }),
  );
}

export function conditionText(condition: Condition): string {
  const subject = condition.on === 'metrics' ? condition.label : shortKeypathText(condition.field);
  return `${subject} is ${condition.negated ? 'not ' : ''}${listOf(condition.values)}`;
}

function conditionsIn({ metrics, logs, spans }: FilterSource): Condition[] {
  const filter = logs ?? spans;
  const choice = choiceIn((metrics ?? filter)?.operator);
  if (choice.values.length === 0) return [];
  if (metrics?.label)
    return [{ ...choice, on: 'metrics', label: metrics.label, metric: metrics.metric }];
  const field = keypathOf(filter?.observationField) ?? keypathOf(filter?.field);
  return field ? [{ ...choice, on: logs ? 'logs' : 'spans', field }] : [];
}

function choiceIn({ equals, notEquals }: FilterOperator = {}): Choice {
  return {
    negated: notEquals !== undefined,
    values: (notEquals ?? equals)?.selection?.list?.values ?? [],
  };
}

import type { Located } from '../dashboard/layout.js';
import type { FilterOperator, FiltersFilter } from '../dashboard/model.js';
import { listAt, traceOf, type PlanContext } from './context.js';
import { traced, withRaw, type Draft } from './draft.js';
import type { PlanFilter } from './format.js';

export function compileFilter(
  filter: Located<PlanFilter>,
  context: PlanContext,
): Draft<FiltersFilter> {
  const { node, pointer } = filter;
  const arm = node.not === undefined ? 'is' : 'not';
  const selection = { list: { values: listAt(node[arm], `${pointer}/${arm}`).map(traceOf) } };
  const operator: Draft<FilterOperator> =
    arm === 'not'
      ? { notEquals: { selection } }
      : { equals: { selection: node.all ? { all: {} } : selection } };
  const dataset = node.label === undefined ? (node.source ?? 'logs') : 'metrics';

  const subject =
    node.field === undefined
      ? node.label && {
          label: traced(`${pointer}/label`, node.label),
          metric: traced(`${pointer}/metric`, node.metric),
        }
      : { observationField: context.field({ node: node.field, pointer: `${pointer}/field` }) };
  if (!subject && !node.raw?.source) {
    context.fail(
      pointer,
      'This filter has nothing to filter on.',
      'Add label for metrics, or field for logs and spans.',
    );
  }

  const draft = traced(pointer, {
    id: {
      value: context.idOf(
        filter,
        context.claim(['filter', node.key ?? `${dataset} ${node.label ?? node.field ?? ''}`]),
      ),
    },
    displayName: traced(`${pointer}/title`, node.title),
    source: subject ? { [dataset]: { ...subject, operator } } : undefined,
    enabled: node.enabled ?? true,
    collapsed: node.collapsed ?? false,
  });
  return withRaw<FiltersFilter>(draft, node.raw, pointer);
}

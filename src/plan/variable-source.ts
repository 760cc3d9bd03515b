import { located, type Located } from '../dashboard/layout.js';
import type * as model from '../dashboard/model.js';
import { childPointer } from '../util/pointer.js';
import { DATA_MODES, listAt, type PlanContext } from './context.js';
import { traced, type Draft } from './draft.js';
import type { PlanVariable } from './format.js';

export const QUERY_SOURCES = [
  'label',
  'metrics',
  'labels',
  'promql',
  'field',
  'fields',
  'dataprime',
] as const;
export type SourceKey = (typeof QUERY_SOURCES)[number] | 'values' | 'textbox';

export const ORDERS = {
  asc: 'ORDER_DIRECTION_ASC',
  desc: 'ORDER_DIRECTION_DESC',
  none: 'ORDER_DIRECTION_NONE',
} as const;
export const REFRESHES = {
  load: 'REFRESH_STRATEGY_ON_DASHBOARD_LOAD',
  timeChange: 'REFRESH_STRATEGY_ON_TIME_FRAME_CHANGE',
} as const;

/** `isList` is for the short form, `env: [prod, staging]`. */
export type WrittenVariable = Located<PlanVariable> & { isList?: boolean };

export function sourceKeyOf(variable: PlanVariable): SourceKey {
  return variable.values
    ? 'values'
    : (QUERY_SOURCES.find((key) => variable[key] !== undefined) ?? 'textbox');
}

export function optionsOf({
  node,
  pointer,
  isList,
}: WrittenVariable): Located<{ value: string; label: string }>[] {
  return located(node.values, isList ? pointer : `${pointer}/values`).map(
    ({ node: option, pointer }) => {
      const { value, label = value } = typeof option === 'string' ? { value: option } : option;
      return { node: { value, label }, pointer };
    },
  );
}

export function compileSource(
  variable: WrittenVariable,
  context: PlanContext,
): Draft<model.VariableSourceV2> {
  const { node } = variable;
  const source = sourceKeyOf(node);
  if (source === 'textbox') return { textbox: { defaultValue: textboxDefault(node, context) } };

  const allOption = { includeAll: Boolean(node.all ?? node.multi) };
  if (source === 'values') {
    const defaults = [node.default ?? []].flat();
    const values = optionsOf(variable).map(({ node: option, pointer }) =>
      traced(pointer, { ...option, isDefault: defaults.includes(option.value) || undefined }),
    );
    return { static: { values, valuesOrderDirection: ORDERS[node.order ?? 'none'], allOption } };
  }
  const { valueRegex, labelRegex } = node;
  const regexes = {
    valueRegex: traced(`${variable.pointer}/valueRegex`, valueRegex),
    labelRegex: traced(`${variable.pointer}/labelRegex`, labelRegex),
  };
  return {
    query: {
      ...valuesQuery(source, variable, context),
      valuesOrderDirection: ORDERS[node.order ?? 'asc'],
      refreshStrategy: REFRESHES[node.refresh ?? 'load'],
      valueDisplayOptions: valueRegex || labelRegex ? regexes : undefined,
      allOption,
    },
  };
}

function textboxDefault(
  { type, tier, default: written = [] }: PlanVariable,
  context: PlanContext,
): Draft<model.TextboxDefaultValue> {
  const [value] = [written].flat();
  switch (type) {
    case 'number':
      return { defaultNumericValue: { value: value === undefined ? undefined : Number(value) } };
    case 'regex':
      return { defaultRegexValue: { value } };
    case 'lucene':
      return { defaultLuceneValue: { value, dataModeType: DATA_MODES[tier ?? context.tier] } };
    case 'interval':
      return { defaultIntervalValue: { value } };
    default:
      return { defaultStringValue: { value } };
  }
}

type ValuesQuery = {
  [Key in keyof model.VariableSourceV2QuerySource]: Draft<model.VariableSourceV2QuerySource[Key]>;
};

function valuesQuery(
  source: (typeof QUERY_SOURCES)[number],
  variable: WrittenVariable,
  context: PlanContext,
): ValuesQuery {
  const { node } = variable;
  const written = { node: node[source] ?? '', pointer: `${variable.pointer}/${source}` };
  const text = traced(written.pointer, written.node);
  switch (source) {
    case 'label':
      return { metricsQuery: { type: { labelValue: labelValues(written, variable) } } };
    case 'metrics':
      return { metricsQuery: { type: { metricName: { metricRegex: text } } } };
    case 'labels':
      return { metricsQuery: { type: { labelName: { metricRegex: text } } } };
    case 'promql':
      return {
        metricsQuery: {
          type: {
            promqlQuery: { query: { value: text }, promqlQueryType: 'PROM_QL_QUERY_TYPE_INSTANT' },
          },
        },
      };
    case 'field':
      return {
        [`${node.source ?? 'logs'}Query`]: {
          type: { fieldValue: { observationField: context.field(written) } },
        },
      };
    case 'fields':
      return node.source === 'spans'
        ? { spansQuery: { type: { fieldName: { spanRegex: text } } } }
        : { logsQuery: { type: { fieldName: { logRegex: text } } } };
    case 'dataprime':
      return {
        dataprimeQuery: {
          type: {
            queryText: { query: { text }, dataModeType: DATA_MODES[node.tier ?? context.tier] },
          },
        },
      };
  }
}

function labelValues(
  label: Located<string>,
  { node, pointer }: WrittenVariable,
): Draft<model.QuerySourceMetricsQueryTypeLabelValue> {
  const metric =
    node.metric === undefined
      ? undefined
      : term({ node: node.metric, pointer: `${pointer}/metric` });
  const labelFilters = Object.entries(node.where ?? {}).map(([name, condition]) => {
    const at = childPointer(`${pointer}/where`, name);
    const negated = typeof condition === 'object' && 'not' in condition;
    const selection = {
      list: {
        values: (negated ? listAt(condition.not, `${at}/not`) : listAt(condition, at)).map(term),
      },
    };
    return {
      metric,
      label: term({ node: name, pointer: at }),
      operator: negated ? { notEquals: { selection } } : { equals: { selection } },
    };
  });
  return { metricName: metric, labelName: term(label), labelFilters };
}

/** `${name}` standing alone is another variable, which nests this one under it. */
function term({
  node,
  pointer,
}: Located<string>): Draft<model.QuerySourceMetricsQueryStringOrVariable> {
  const variableName = /^\$\{(\w+)\}$/.exec(node)?.[1];
  return traced(pointer, variableName ? { variableName } : { stringValue: node });
}

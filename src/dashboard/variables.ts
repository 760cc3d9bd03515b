import type { Keypath } from '../dataprime/keypath.js';
import type { Pointer } from '../util/pointer.js';
import { fromObservationField } from './fields.js';
import { located, type Located } from './layout.js';
import type * as model from './model.js';
import { variableQueries, type Dataset, type QuerySite } from './queries.js';

export type VariableType = 'string' | 'multi' | 'number' | 'regex' | 'lucene' | 'interval';

/** Fixed text, or the value of another variable. */
export type Term = Located<model.QuerySourceMetricsQueryStringOrVariable>;

export interface LabelFilter {
  label: Term;
  negated: boolean;
  values: Term[];
}

/** An entry of a picker: what goes into a query, and what the viewer reads. */
export interface Option {
  value: string;
  label: string;
}

export type VariableSource =
  | { kind: 'static'; options: Located<Option>[] }
  | { kind: 'query'; site: QuerySite }
  | { kind: 'labelValues'; metric?: Term; label: Term; filters: LabelFilter[] }
  | { kind: 'metricNames' | 'labelNames'; metricRegex: string; pointer: Pointer }
  | { kind: 'fieldValues'; dataset: Dataset; field: Located<Keypath> }
  /** A text box, a list of field names, or a source that is newer than this tool. */
  | { kind: 'other' };

/** An entry of `variablesV2` or of the older `variables`, in one shape. */
export interface Variable {
  name: string;
  pointer: Pointer;
  type: VariableType;
  /** What a viewer starts with. An empty list means that nothing is chosen yet. */
  selected: string[] | 'all';
  /** Where `selected` is written. */
  selectedPointer: Pointer;
  offersAll: boolean;
  /** Whether All means the variable's own options, and not any value. */
  allIsListed?: boolean;
  source: VariableSource;
  order?: model.OrderDirection;
  valueRegex?: Located<string>;
  labelRegex?: Located<string>;
}

export function variablesOf({ variables, variablesV2 }: model.Dashboard): Variable[] {
  return [
    ...located(variablesV2, '/variablesV2').map(current),
    ...located(variables, '/variables').map(legacy),
  ];
}

function typeOf(value: NonNullable<model.VariableV2['value']>): Variable['type'] {
  if (value.multiString) return 'multi';
  if (value.singleNumeric) return 'number';
  if (value.regex) return 'regex';
  if (value.lucene) return 'lucene';
  return value.interval ? 'interval' : 'string';
}

function current(variable: Located<model.VariableV2>): Variable {
  const { node, pointer } = variable;
  const { multiString, singleString, singleNumeric, regex, lucene, interval } = node.value ?? {};
  const type = typeOf(node.value ?? {});
  const chosen = multiString
    ? (multiString.list?.values ?? []).map(({ value }) => value?.value)
    : [
        (singleString ?? singleNumeric ?? regex ?? lucene ?? interval)?.value?.value ??
          textboxDefault(node.source?.textbox) ??
          node.source?.static?.values?.find(({ isDefault }) => isDefault)?.value,
      ];
  const selected =
    multiString?.all || multiString?.selectedAll
      ? 'all'
      : chosen.filter((value) => value !== undefined).map(String);
  const list = node.source?.static ?? node.source?.query;
  return {
    name: node.name ?? '',
    pointer,
    type,
    selected,
    selectedPointer: `${pointer}/value`,
    offersAll: selected === 'all' || list?.allOption?.includeAll === true,
    allIsListed: multiString?.selectedAll !== undefined,
    source: currentSource(variable),
    order: list?.valuesOrderDirection,
    ...regexesOf(node.source?.query, `${pointer}/source/query`),
  };
}

function regexesOf(
  query: Pick<model.MultiSelectQuerySource, 'valueDisplayOptions'> | undefined,
  pointer: Pointer,
): Pick<Variable, 'valueRegex' | 'labelRegex'> {
  const regexAt = (key: 'valueRegex' | 'labelRegex'): Located<string> | undefined => {
    const node = query?.valueDisplayOptions?.[key];
    return node ? { node, pointer: `${pointer}/valueDisplayOptions/${key}` } : undefined;
  };
  return { valueRegex: regexAt('valueRegex'), labelRegex: regexAt('labelRegex') };
}

function textboxDefault(textbox: model.TextboxSource | undefined): string | number | undefined {
  const value = textbox?.defaultValue ?? {};
  const typed =
    value.defaultStringValue ??
    value.defaultNumericValue ??
    value.defaultRegexValue ??
    value.defaultLuceneValue;
  return (typed ?? value.defaultIntervalValue)?.value ?? value.singleString ?? value.singleNumeric;
}

function currentSource(variable: Located<model.VariableV2>): VariableSource {
  const { static: list, query } = variable.node.source ?? {};
  const [site] = variableQueries(variable);
  if (site) return { kind: 'query', site };
  if (!list) return lookupSource(query, `${variable.pointer}/source/query`);
  const options = located(list.values, `${variable.pointer}/source/static/values`).map(
    ({ node: { value = '', label }, pointer }) => ({
      node: { value, label: label || value },
      pointer,
    }),
  );
  return { kind: 'static', options };
}

function legacy({ node, pointer }: Located<model.Variable>): Variable {
  const { constant, multiSelect } = node.definition ?? {};
  const { selection, selected, selectionOptions, source } = multiSelect ?? {};
  const isSingle =
    constant !== undefined || selectionOptions?.selectionType === 'SELECTION_TYPE_SINGLE';
  const values = constant ? [constant.value ?? ''] : (selection?.list?.values ?? selected ?? []);
  return {
    name: node.name ?? '',
    pointer,
    type: isSingle ? 'string' : 'multi',
    selected: selection?.all ? 'all' : values,
    selectedPointer: `${pointer}/definition/${constant ? 'constant' : 'multiSelect/selection'}`,
    offersAll: !isSingle && selectionOptions?.selectionType !== 'SELECTION_TYPE_MULTI',
    source: legacySource(source ?? {}, `${pointer}/definition/multiSelect/source`),
    order: multiSelect?.valuesOrderDirection,
    ...regexesOf(source?.query, `${pointer}/definition/multiSelect/source/query`),
  };
}

function legacySource(
  { constantList, metricLabel, logsPath, query }: model.MultiSelectSource,
  pointer: Pointer,
): VariableSource {
  if (constantList) {
    const options = (constantList.values ?? []).map((value, index) => ({
      node: { value, label: value },
      pointer: `${pointer}/constantList/values/${index}`,
    }));
    return { kind: 'static', options };
  }
  if (logsPath) return fieldSource('logs', logsPath.observationField, `${pointer}/logsPath`);
  if (!metricLabel) return lookupSource(query?.query, `${pointer}/query/query`);
  const term = (key: keyof model.MetricLabelSource): Term => ({
    node: { stringValue: metricLabel[key] },
    pointer: `${pointer}/metricLabel/${key}`,
  });
  return {
    kind: 'labelValues',
    metric: metricLabel.metricName ? term('metricName') : undefined,
    label: term('label'),
    filters: [],
  };
}

function lookupSource(query: model.MultiSelectQuery | undefined, pointer: Pointer): VariableSource {
  const { metricName, labelName, labelValue } = query?.metricsQuery?.type ?? {};
  const base = `${pointer}/metricsQuery/type`;
  if (metricName)
    return {
      kind: 'metricNames',
      metricRegex: metricName.metricRegex ?? '',
      pointer: `${base}/metricName/metricRegex`,
    };
  if (labelName)
    return {
      kind: 'labelNames',
      metricRegex: labelName.metricRegex ?? '',
      pointer: `${base}/labelName/metricRegex`,
    };
  if (labelValue) return labelValuesSource(labelValue, `${base}/labelValue`);
  const dataset = query?.spansQuery ? 'spans' : 'logs';
  const field = (query?.spansQuery ?? query?.logsQuery)?.type?.fieldValue?.observationField;
  return fieldSource(dataset, field, `${pointer}/${dataset}Query/type/fieldValue`);
}

function labelValuesSource(
  { metricName, labelName = {}, labelFilters }: model.QueryMetricsQueryTypeLabelValue,
  base: Pointer,
): VariableSource {
  const filters = located(labelFilters, `${base}/labelFilters`).map(
    ({ node: { label = {}, operator }, pointer }) => {
      const arm = operator?.notEquals ? 'notEquals' : 'equals';
      const values = located(
        operator?.[arm]?.selection?.list?.values,
        `${pointer}/operator/${arm}/selection/list/values`,
      );
      return {
        label: { node: label, pointer: `${pointer}/label` },
        negated: arm === 'notEquals',
        values,
      };
    },
  );
  const hasMetric = metricName?.stringValue || metricName?.variableName;
  const metric = hasMetric ? { node: metricName, pointer: `${base}/metricName` } : undefined;
  return {
    kind: 'labelValues',
    metric,
    label: { node: labelName, pointer: `${base}/labelName` },
    filters,
  };
}

function fieldSource(
  dataset: Dataset,
  field: model.ObservationField | undefined,
  pointer: Pointer,
): VariableSource {
  const node = fromObservationField(field);
  return node
    ? { kind: 'fieldValues', dataset, field: { node, pointer: `${pointer}/observationField` } }
    : { kind: 'other' };
}

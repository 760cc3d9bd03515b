import {
  asList,
  asObject,
  asString,
  at,
  stringsIn,
  type Json,
  type JsonObject,
} from '../../util/json.js';
import type { PlanOption, PlanVariable } from '../../plan/format.js';
import { LEGACY_DISPLAYS } from '../../plan/legacy-variable.js';
import { DISPLAYS } from '../../plan/variable.js';
import { ORDERS, REFRESHES } from '../../plan/variable-source.js';
import { asField, oneOrMany, tierOf, wordFor } from './plan-words.js';

const TYPES = {
  singleNumeric: 'number',
  regex: 'regex',
  lucene: 'lucene',
  interval: 'interval',
} as const;

export function rawVariable(variable: JsonObject): PlanVariable {
  return { ...headingOf(variable), raw: asObject(variable.source) && { source: {} } };
}

export function guessVariable(variable: JsonObject): PlanVariable {
  const { source, value } = variable;
  const multi = at(value, 'multiString') === undefined ? undefined : true;
  const type = Object.entries(TYPES).find(([arm]) => at(value, arm))?.[1];
  const textbox = at(source, 'textbox');
  const values = textbox
    ? { tier: tierOf(at(textbox, 'defaultValue', 'defaultLuceneValue')) }
    : valuesOf(source);
  if (!values) return rawVariable(variable);
  const list = at(source, 'static') ?? at(source, 'query');
  const all = at(list, 'allOption', 'includeAll');
  const statedAll = typeof all === 'boolean' && all !== Boolean(multi) ? all : undefined;
  const order = wordFor(ORDERS, at(list, 'valuesOrderDirection'));
  return {
    type,
    ...values,
    multi,
    default: defaultOf(value),
    all: all === true && at(value, 'multiString', 'selectedAll') ? 'listed' : statedAll,
    order: order === (at(source, 'static') ? 'none' : 'asc') ? undefined : order,
    refresh: at(list, 'refreshStrategy') === REFRESHES.timeChange ? 'timeChange' : undefined,
    valueRegex: asString(at(list, 'valueDisplayOptions', 'valueRegex')),
    labelRegex: asString(at(list, 'valueDisplayOptions', 'labelRegex')),
    ...headingOf(variable),
  };
}

export function rawLegacyVariable(variable: JsonObject): PlanVariable {
  return {
    legacy: true,
    ...headingOf(variable),
    display: wordFor(LEGACY_DISPLAYS, variable.displayType),
    raw: asObject(variable.definition) && { definition: {} },
  };
}

const OFFERS_ALL = { true: 'SELECTION_TYPE_MULTI_ALL', false: 'SELECTION_TYPE_MULTI' };

export function guessLegacyVariable(variable: JsonObject): PlanVariable {
  const { raw, ...heading } = rawLegacyVariable(variable);
  const { constant, multiSelect } = asObject(variable.definition) ?? {};
  if (constant) return { ...heading, default: asString(at(constant, 'value')) };
  const { source, selection, selectionOptions, valuesOrderDirection } = asObject(multiSelect) ?? {};
  const values = stringsIn(at(source, 'constantList', 'values'));
  const found: PlanVariable = {
    values: values.length > 0 ? values : undefined,
    label: asString(at(source, 'metricLabel', 'label')),
    field: asField(at(source, 'logsPath', 'observationField')),
  };
  if (!Object.values(found).some(Boolean)) return { ...heading, raw };
  const type = at(selectionOptions, 'selectionType');
  const all = wordFor(OFFERS_ALL, type);
  const list = at(selection, 'list');
  return {
    ...heading,
    metric: asString(at(source, 'metricLabel', 'metricName')),
    ...found,
    multi: type === 'SELECTION_TYPE_SINGLE' ? undefined : true,
    all: all && all === 'true',
    default: list ? oneOrMany(stringsIn(at(list, 'values'))) : undefined,
    order: wordFor(ORDERS, valuesOrderDirection),
  };
}

function headingOf({ id, name, displayName, description, displayType }: JsonObject): PlanVariable {
  const display = wordFor(DISPLAYS, displayType);
  return {
    title: displayName === name ? undefined : asString(displayName),
    description: asString(description),
    display: display === 'nameAndValue' ? undefined : display,
    id: asString(at(id, 'value')),
  };
}

function defaultOf(value: Json | undefined): PlanVariable['default'] {
  const list = at(value, 'multiString', 'list');
  const chosen = list ? asList(at(list, 'values')) : Object.values(asObject(value) ?? {});
  const texts = chosen
    .map((each) => at(each, 'value', 'value'))
    .flatMap((each) => (typeof each === 'string' || typeof each === 'number' ? String(each) : []));
  return list || texts.length > 0 ? oneOrMany(texts) : undefined;
}

function valuesOf(source: Json | undefined): PlanVariable | undefined {
  if (at(source, 'static')) return { values: asList(at(source, 'static', 'values')).map(optionOf) };
  const typeIn = (arm: string): Json | undefined => at(source, 'query', arm, 'type');
  const [metrics, spans] = [typeIn('metricsQuery'), typeIn('spansQuery')];
  const rows = typeIn('logsQuery') ?? spans;
  const labelValue = at(metrics, 'labelValue');
  const dataprime = at(typeIn('dataprimeQuery'), 'queryText');
  const found: PlanVariable = {
    label: termOf(at(labelValue, 'labelName')),
    metrics: asString(at(metrics, 'metricName', 'metricRegex')),
    labels: asString(at(metrics, 'labelName', 'metricRegex')),
    promql: asString(at(metrics, 'promqlQuery', 'query', 'value')),
    field: asField(at(rows, 'fieldValue', 'observationField')),
    fields: asString(at(rows, 'fieldName', spans ? 'spanRegex' : 'logRegex')),
    dataprime: asString(at(dataprime, 'query', 'text')),
  };
  if (!Object.values(found).some(Boolean)) return undefined;
  return {
    metric: termOf(at(labelValue, 'metricName')),
    ...found,
    where: whereOf(asList(at(labelValue, 'labelFilters'))),
    source: spans ? 'spans' : undefined,
    tier: tierOf(dataprime),
  };
}

function optionOf(option: Json): PlanOption {
  const value = asString(at(option, 'value')) ?? '';
  const label = asString(at(option, 'label')) ?? value;
  return label === value ? value : { value, label };
}

function termOf(term: Json | undefined): string | undefined {
  const variable = asString(at(term, 'variableName'));
  return variable ? `\${${variable}}` : asString(at(term, 'stringValue'));
}

function whereOf(filters: Json[]): PlanVariable['where'] {
  const conditions = filters.map((filter) => {
    const negated = at(filter, 'operator', 'notEquals');
    const terms = asList(
      at(negated ?? at(filter, 'operator', 'equals'), 'selection', 'list', 'values'),
    );
    const values = oneOrMany(terms.flatMap((term) => termOf(term) ?? []));
    return [termOf(at(filter, 'label')) ?? '', negated ? { not: values } : values] as const;
  });
  return conditions.length > 0 ? Object.fromEntries(conditions) : undefined;
}

import { unitInName } from '../units/names.js';
import {
  BOOLEAN,
  calculate,
  COUNT,
  data,
  either,
  mean,
  RATIO,
  time,
  total,
  unitIn,
  type Quantity,
  type Unit,
} from '../units/unit.js';
import {
  COMPARISONS,
  metricOf,
  selectorsOf,
  unwrap,
  type Aggregation,
  type Binary,
  type Call,
  type Expression,
  type Selector,
} from './ast.js';
import { isScalar } from './result-labels.js';

/** Metrics that are 0 or 1. */
export const BOOLEAN_METRIC = /^(up|probe_success)$|_info$/;

const words = (text: string): Set<string> => new Set(text.split(' '));
const KEEPS_FIRST = words(
  'abs ceil floor round clamp clamp_min clamp_max sort sort_desc sort_by_label sort_by_label_desc ' +
    'label_replace label_join scalar vector increase delta idelta predict_linear histogram_sum ' +
    'min_over_time max_over_time first_over_time last_over_time stddev_over_time',
);
const KEEPS_LAST = words('min max topk bottomk limitk quantile quantile_over_time stddev');
const COUNTS = words('count count_values count_over_time changes resets');
const BOOLEANS = words('group absent absent_over_time present_over_time');
const PER_SECOND = words('rate irate deriv');

/** The last part of a recording rule's name, where it leaves the metric's unit as it is. */
const PLAIN_OPERATION =
  /^(sum|avg|mean|min|max|p\d+|\d*quantile|histogram_quantile)(_?\d+[smhd])?$/;

/** The unit of a query's values, as far as its metrics' names and its arithmetic tell. */
export const inferUnit = (root: Expression): Unit | undefined => unitIn(quantityOf(root));

function quantityOf(node: Expression | undefined): Quantity {
  switch (node?.kind) {
    case 'number':
      return node.value;
    case 'selector':
      return selectorUnit(node);
    case 'parentheses':
    case 'subquery':
    case 'unary':
      return quantityOf(node.operand);
    case 'call':
    case 'aggregation':
      return resultOf(node);
    case 'binary':
      return binaryResult(node);
    default:
      return undefined;
  }
}

function selectorUnit(selector: Selector): Unit | undefined {
  const metric = metricOf(selector);
  if (!metric || metric.dynamic) return undefined;
  const name = metric.text;
  if (name.includes(':')) return recordedUnit(name);
  if (BOOLEAN_METRIC.test(name)) return BOOLEAN;
  if (name.endsWith('_bucket')) return COUNT;
  const unit = unitInName(name) ?? resourceUnit(name, selector);
  return unit ?? (name.endsWith('_total') ? COUNT : { kind: 'other', size: 1, name });
}

/** By convention, a recording rule is named `level:metric:operations`. */
function recordedUnit(name: string): Unit | undefined {
  const [operation = '', metric = ''] = name.split(':').toReversed();
  if (/^ratio(_|$)/.test(operation)) return RATIO;
  return unitInName(PLAIN_OPERATION.test(operation) ? metric : operation);
}

/** kube-state-metrics names the resource in a label. */
function resourceUnit(name: string, { matchers }: Selector): Unit | undefined {
  if (!name.startsWith('kube_')) return undefined;
  const resource = matchers.find(
    ({ label, operator }) => label.text === 'resource' && operator === '=',
  )?.value.value;
  if (resource === 'memory') return data(1);
  return resource === 'cpu' ? COUNT : undefined;
}

function resultOf({ name: { text: name }, args }: Call | Aggregation): Quantity {
  if (KEEPS_FIRST.has(name)) return quantityOf(args[0]);
  if (KEEPS_LAST.has(name)) return quantityOf(args.at(-1));
  if (COUNTS.has(name)) return COUNT;
  if (BOOLEANS.has(name)) return BOOLEAN;
  if (PER_SECOND.has(name)) {
    const unit = unitIn(quantityOf(args[0]));
    return unit && !unit.perSecond ? { ...unit, perSecond: true } : undefined;
  }
  switch (name) {
    case 'sum':
    case 'sum_over_time':
      return total(quantityOf(args[0]));
    case 'avg':
    case 'avg_over_time':
      return mean(quantityOf(args[0]));
    case 'time':
    case 'timestamp':
      return time(1);
    case 'histogram_quantile':
    case 'histogram_avg':
      return observedUnit(args.at(-1));
    case 'histogram_fraction':
      return RATIO;
    default:
      return undefined;
  }
}

/** The unit of a histogram's bounds, which no arithmetic on its counts changes. */
function observedUnit(buckets: Expression | undefined): Quantity {
  const units = (buckets ? selectorsOf(buckets) : []).map((selector): Quantity => {
    const metric = metricOf(selector);
    if (!metric || metric.dynamic) return undefined;
    return unitInName(metric.text.replace(/_bucket(:.*)?$/, ''));
  });
  return units.length > 0 ? units.reduce(either) : undefined;
}

function binaryResult({
  operator: { text: operator },
  left,
  right,
  returnsBool,
}: Binary): Quantity {
  if (returnsBool) return BOOLEAN;
  if (COMPARISONS.has(operator)) return quantityOf(isScalar(left) ? right : left);
  if (operator === 'and' || operator === 'unless') return quantityOf(left);
  if (operator === 'or') return either(quantityOf(left), quantityOf(right));
  const operand = quantityOf(right);
  // `errors / (100 - 99.9)` divides by a budget, whatever the constant comes to.
  const divisor = unwrap(right);
  const isDifference = divisor.kind === 'binary' && divisor.operator.text === '-';
  if (operator === '/' && isDifference && typeof operand === 'number') return undefined;
  return calculate(operator, quantityOf(left), operand);
}

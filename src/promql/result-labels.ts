import {
  nameInString,
  SET_OPERATORS,
  unwrap,
  type Aggregation,
  type Binary,
  type Call,
  type Expression,
  type Name,
} from './ast.js';

/** The labels that a query's result has. */
export interface ResultLabels {
  /** Labels that the query names, in its own order. */
  named: string[];
  /** Whether there may be more, which only the data can tell. */
  open: boolean;
}

const NONE: ResultLabels = { named: [], open: false };
const UNKNOWN: ResultLabels = { named: [], open: true };

const SCALAR_FUNCTIONS = new Set(['scalar', 'time', 'pi']);
const CONSUMES_LE = new Set(['histogram_quantile', 'histogram_fraction']);

/** Aggregations that pick whole series and so keep all their labels. */
const SELECTING_AGGREGATIONS = new Set(['topk', 'bottomk', 'limitk', 'limit_ratio']);

export function resultLabels(expression: Expression): ResultLabels {
  const node = unwrap(expression);
  switch (node.kind) {
    case 'number':
    case 'string':
      return NONE;
    case 'unary':
    case 'subquery':
      return resultLabels(node.operand);
    case 'aggregation':
      return aggregationLabels(node);
    case 'call':
      return callLabels(node);
    case 'binary':
      return binaryLabels(node);
    default:
      return UNKNOWN;
  }
}

export function isScalar(expression: Expression): boolean {
  const node = unwrap(expression);
  if (node.kind === 'unary') return isScalar(node.operand);
  if (node.kind === 'binary') return isScalar(node.right) && isScalar(node.left);
  return node.kind === 'number' || (node.kind === 'call' && SCALAR_FUNCTIONS.has(node.name.text));
}

const WRITTEN_LABEL_ARGUMENT = new Map([
  ['count_values', 0],
  ['label_replace', 1],
  ['label_join', 1],
]);

/** The label that `label_replace`, `label_join` or `count_values` writes. */
export function writtenLabel({ name, args }: Call | Aggregation): Name | undefined {
  const index = WRITTEN_LABEL_ARGUMENT.get(name.text);
  if (index === undefined) return undefined;
  const argument = args[index] && unwrap(args[index]);
  return argument?.kind === 'string' ? nameInString(argument) : undefined;
}

function aggregationLabels(node: Aggregation): ResultLabels {
  const operand = node.args.at(-1);
  const input = operand ? resultLabels(operand) : UNKNOWN;
  if (SELECTING_AGGREGATIONS.has(node.name.text)) return input;
  const { without = false, labels = [] } = node.grouping ?? {};
  return adding(without ? dropping(input, labels) : adding(NONE, labels), [writtenLabel(node)]);
}

function callLabels(node: Call): ResultLabels {
  const { text } = node.name;
  if (SCALAR_FUNCTIONS.has(text) || text === 'vector') return NONE;
  if (text === 'info' || text === 'histogram_quantiles' || text.startsWith('absent')) {
    return UNKNOWN;
  }
  const operand = node.args.find(
    (arg) => !isScalar(arg) && arg.kind !== 'string' && arg.kind !== 'placeholder',
  );
  const withoutOperand = node.args.length === 0 ? NONE : UNKNOWN;
  const input = operand ? resultLabels(operand) : withoutOperand;
  return adding(CONSUMES_LE.has(text) ? dropping(input, [{ text: 'le' }]) : input, [
    writtenLabel(node),
  ]);
}

function binaryLabels({ operator, left, right, matching }: Binary): ResultLabels {
  if (isScalar(right)) return resultLabels(left);
  if (isScalar(left) || left.kind === 'placeholder') return resultLabels(right);
  const ours = resultLabels(left);
  if (operator.text === 'or') {
    const theirs = resultLabels(right);
    return {
      named: [...new Set([...ours.named, ...theirs.named])],
      open: ours.open || theirs.open,
    };
  }
  if (!matching || SET_OPERATORS.has(operator.text)) return ours;
  if (matching.group) {
    return adding(
      matching.group.side === 'left' ? ours : resultLabels(right),
      matching.group.labels,
    );
  }
  return matching.on ? adding(NONE, matching.labels) : dropping(ours, matching.labels);
}

function adding({ named, open }: ResultLabels, labels: (Name | undefined)[]): ResultLabels {
  const all = named.slice();
  for (const label of labels) {
    if (label && !label.dynamic && !all.includes(label.text)) all.push(label.text);
  }
  return { named: all, open: open || labels.some((label) => label?.dynamic) };
}

function dropping({ named, open }: ResultLabels, labels: { text: string }[]): ResultLabels {
  return { named: named.filter((name) => !labels.some(({ text }) => text === name)), open };
}

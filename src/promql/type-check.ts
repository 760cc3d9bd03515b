import { spanOf, type Diagnostic } from '../source/findings/diagnostic.js';
import type { Span } from '../source/findings/finding.js';
import { re2Fault } from '../util/regex.js';
import { ANY_REFERENCE } from '../util/variable-references.js';
import { didYouMean, plural } from '../util/words.js';
import {
  COMPARISONS,
  SET_OPERATORS,
  unwrap,
  type Aggregation,
  type Binary,
  type Call,
  type Expression,
  type Matcher,
  type Selector,
  type StringLiteral,
} from './ast.js';
import { AGGREGATIONS, FUNCTIONS, type ValueType } from './functions.js';

const NAMES: Record<ValueType, string> = {
  scalar: 'a number',
  vector: 'an instant vector',
  range: 'a range vector',
  string: 'a string',
};
const REFERENCES = new RegExp(ANY_REFERENCE, 'g');

/** What Prometheus would refuse in a query that parses. */
export function checkTypes(root: Expression): Diagnostic[] {
  const checker = new TypeChecker();
  const type = checker.typeOf(root);
  if (type === 'range') checker.expect(root, type, 'vector', 'A widget');
  return checker.diagnostics;
}

class TypeChecker {
  readonly diagnostics: Diagnostic[] = [];

  /** Undefined when a variable or an earlier fault hides it. */
  typeOf(node: Expression): ValueType | undefined {
    switch (node.kind) {
      case 'number':
        return 'scalar';
      case 'string':
        return 'string';
      case 'placeholder':
        return undefined;
      case 'parentheses':
        return this.typeOf(node.operand);
      case 'selector':
        this.checkSelector(node);
        return node.range ? 'range' : 'vector';
      case 'subquery':
        this.expect(node.operand, this.typeOf(node.operand), 'vector', 'A subquery');
        return 'range';
      case 'unary':
        return this.operandType(node.operand, node.operator);
      case 'binary':
        return this.binaryType(node);
      default:
        return this.callType(node);
    }
  }

  expect(node: Expression, type: ValueType | undefined, wanted: ValueType, taker: string): void {
    if (type === undefined || type === wanted) return;
    const message = `${taker} takes ${NAMES[wanted]}, not ${NAMES[type]}.`;
    const confusesRangeAndVector = [type, wanted].sort().join() === 'range,vector';
    if (!confusesRangeAndVector) {
      return this.error('promql/type', node, message, conversionHelp(type, wanted));
    }
    // Coralogix's own dashboards hold such queries, so it may accept them.
    const help = windowHelp(node, wanted);
    this.diagnostics.push({
      rule: 'promql/range-vector',
      level: 'warning',
      span: spanOf(node),
      message,
      help,
    });
  }

  private error(rule: string, span: Span, message: string, help?: string): void {
    this.diagnostics.push({ rule, level: 'error', span: spanOf(span), message, help });
  }

  private callType(node: Call | Aggregation): ValueType | undefined {
    const { name, args } = node;
    const types = args.map((arg) => this.typeOf(arg));
    const signature = (node.kind === 'call' ? FUNCTIONS : AGGREGATIONS).get(name.text);
    if (!signature) {
      const help = didYouMean(name.text, [...FUNCTIONS.keys(), ...AGGREGATIONS.keys()]);
      this.error('promql/unknown-function', name, `PromQL has no function "${name.text}".`, help);
      return undefined;
    }
    const { parameters, required, variadic, returns } = signature;
    if (args.length < required || (args.length > parameters.length && !variadic)) {
      const isTooFew = args.length < required;
      const bound = isTooFew ? 'at least ' : 'at most ';
      const qualifier = required === parameters.length ? '' : bound;
      const count = plural(isTooFew ? required : parameters.length, 'argument');
      const message = `${name.text} takes ${qualifier}${count}, not ${args.length}.`;
      this.error(
        'promql/type',
        name,
        message,
        `The form is: ${name.text}(${parameters.map((type) => NAMES[type].replace(/^an? /, '')).join(', ')})`,
      );
      return returns;
    }
    const before = this.diagnostics.length;
    args.forEach((arg, index) => {
      // Two arguments in the wrong order are one mistake.
      if (this.diagnostics.length === before) {
        this.expect(
          arg,
          types[index],
          parameters[index] ?? parameters.at(-1) ?? 'vector',
          name.text,
        );
      }
    });
    const pattern = name.text === 'label_replace' && args[4] && unwrap(args[4]);
    if (pattern && pattern.kind === 'string') this.checkRegex(pattern);
    return returns;
  }

  private operandType(node: Expression, operator: string): ValueType | undefined {
    const type = this.typeOf(node);
    if (type === 'range') this.expect(node, type, 'vector', operator);
    else if (type === 'string') {
      this.error(
        'promql/type',
        node,
        `${operator} does not work on a string.`,
        'A label is tested in braces: metric{label="value"}.',
      );
    } else return type;
    return undefined;
  }

  private binaryType({
    operator,
    left,
    right,
    returnsBool,
    matching,
  }: Binary): ValueType | undefined {
    const { text } = operator;
    const types = [this.operandType(left, text), this.operandType(right, text)];
    const scalars = types.filter((type) => type === 'scalar').length;
    const fault = (message: string, help: string): void =>
      this.error('promql/type', operator, message, help);
    const twice =
      matching?.on &&
      matching.group?.labels.find((label) =>
        matching.labels.some((other) => other.text === label.text),
      );
    if (returnsBool && !COMPARISONS.has(text)) {
      fault('bool goes only with a comparison.', 'Remove it.');
    } else if (scalars === 2 && COMPARISONS.has(text) && !returnsBool) {
      fault('Comparing two numbers needs bool.', `Write ${text} bool.`);
    } else if (scalars > 0 && SET_OPERATORS.has(text)) {
      fault(`${text} takes a vector on each side, not a number.`, 'Wrap the number: vector(0).');
    } else if (scalars > 0 && matching?.labels.length) {
      fault('A number has no labels to match on.', 'Remove on or ignoring.');
    } else if (matching?.group && SET_OPERATORS.has(text)) {
      fault(`${text} takes no group_${matching.group.side}.`, 'Remove it.');
    } else if (twice) {
      fault(
        `${twice.text} cannot be both matched on and copied.`,
        'Keep it in one of the two lists.',
      );
    }
    if (scalars === 2) return 'scalar';
    return types.includes('vector') ? 'vector' : undefined;
  }

  private checkSelector(selector: Selector): void {
    const { metric, matchers, range } = selector;
    for (const { operator, value } of matchers) if (operator.endsWith('~')) this.checkRegex(value);
    const byName = matchers.find(({ label }) => label.text === '__name__');
    if (metric && byName) {
      this.error('promql/type', byName, 'The metric is named twice.', 'Keep one of the two.');
    }
    if (!metric && matchers.every(matchesAbsence)) {
      this.error(
        'promql/type',
        selector,
        'This selector would match every series.',
        'Name a metric, or add a matcher that needs a value.',
      );
    }
    if (range?.seconds === 0) {
      this.error('promql/type', range, 'A window cannot be zero.', 'Write [${__rate_interval}].');
    }
  }

  private checkRegex(literal: StringLiteral): void {
    const fault = re2Fault(
      literal.dynamic ? literal.value.replace(REFERENCES, '0') : literal.value,
    );
    if (fault === undefined) return;
    const help = /\(\?<?[=!]/.test(literal.value)
      ? 'PromQL has no look-around; to leave values out, use !~.'
      : 'Write "anything" as .*, and put \\\\ before a character that stands for itself.';
    this.error('promql/regex', literal, `This is not a regex that PromQL reads: ${fault}.`, help);
  }
}

function matchesAbsence({ label, operator, value }: Matcher): boolean {
  if (label.dynamic || value.dynamic) return false;
  if (operator === '!~') {
    return /^(\.\+|[\w|-]+)$/.test(value.value) && !/^\||\|\||\|$/.test(value.value);
  }
  return operator === '=~'
    ? value.value === '' || value.value === '.*'
    : (value.value === '') === (operator === '=');
}

function conversionHelp(type: ValueType, wanted: ValueType): string | undefined {
  const isConvertible =
    (type === 'vector' && wanted === 'scalar') || (type === 'scalar' && wanted === 'vector');
  return isConvertible ? `Check the order of the arguments, or wrap it in ${wanted}().` : undefined;
}

function windowHelp(node: Expression, wanted: ValueType): string {
  if (wanted === 'vector') {
    return 'Put it through rate, increase or an _over_time function, or remove the window.';
  }
  if (unwrap(node).kind === 'selector') return 'Add a window: metric[${__rate_interval}].';
  return 'Apply it to the metric itself: sum(rate(metric[${__rate_interval}])).';
}

import { SyntaxFault } from '../source/findings/diagnostic.js';
import { parseDuration } from '../util/duration.js';
import type { Span } from '../source/findings/finding.js';
import { memoize } from '../util/memoize.js';
import {
  nameInString,
  type Aggregation,
  type Duration,
  type Expression,
  type MatchOperator,
  type Name,
  type Selector,
  type StringLiteral,
  type VectorMatching,
} from './ast.js';
import { childOf, childrenOf, operandsOf, type GrammarNode } from './grammar.js';
import { associate, type Infix, type Operand } from './precedence.js';
import type { VariableUse } from './scan.js';
import { unquote } from './strings.js';

const POSTFIXES = new Set([
  'MatrixSelector',
  'SubqueryExpr',
  'OffsetExpr',
  'StepInvariantExpr',
  'AnchoredExpr',
  'SmoothedExpr',
]);

const WORD = /\w*/y;

/** A number is among them because the grammar gives it its sign. */
const CHAINED = new Set(['BinaryExpr', 'UnaryExpr', 'NumberDurationLiteral', ...POSTFIXES]);

/** Whether precedence decides what the node belongs to. */
const isChained = ({ name }: GrammarNode): boolean => CHAINED.has(name);

/** Turns an error-free Lezer tree into our syntax tree, reading names and values from the unmasked text. */
export class TreeReader {
  constructor(
    private readonly text: string,
    private readonly variables: VariableUse[],
  ) {}

  expression(node: GrammarNode | undefined): Expression {
    if (node && !isChained(node)) return this.primary(node);
    const chain = this.chain(node);
    const [first] = chain;
    const isAlone = chain.length === 1 && first.signs.length === 0;
    return isAlone ? first.value : associate(first, chain.slice(1));
  }

  private chain(node: GrammarNode | undefined): [Operand, ...Operand[]] {
    if (!node) {
      throw new SyntaxFault({ start: 0, end: this.text.length }, 'An expression is missing.');
    }

    if (!isChained(node)) return [{ signs: [], value: this.primary(node) }];
    const [operand, second] = operandsOf(node);
    if (node.name === 'BinaryExpr') {
      const [head, ...tail] = this.chain(second);
      return [
        ...this.chain(operand),
        { signs: head.signs, value: head.value, infix: this.infix(node) },
        ...tail,
      ];
    }
    if (node.name === 'UnaryExpr') {
      const [head, ...tail] = this.chain(operand);
      return [
        { ...head, signs: [this.name({ start: node.start, end: node.start + 1 }), ...head.signs] },
        ...tail,
      ];
    }
    if (POSTFIXES.has(node.name)) {
      const chain = this.chain(operand);
      const last = chain.at(-1) ?? chain[0];
      last.value = this.postfix(node, last.value, {
        start: operand?.end ?? node.start,
        end: node.end,
      });
      return chain;
    }
    const [, sign = '', digits = ''] = /^([+-]?)\s*([^]*)$/.exec(this.slice(node)) ?? [];
    const signs = sign ? [this.name({ start: node.start, end: node.start + 1 })] : [];
    return [
      {
        signs,
        value: {
          kind: 'number',
          value: numberIn(digits),
          start: node.end - digits.length,
          end: node.end,
        },
      },
    ];
  }

  private primary(node: GrammarNode): Expression {
    const args = (): Expression[] =>
      operandsOf(childOf(node, 'FunctionCallBody')).map((arg) => this.expression(arg));
    switch (node.name) {
      case 'StringLiteral':
        return this.string(node);
      case 'ParenExpr':
        return {
          kind: 'parentheses',
          operand: this.expression(operandsOf(node)[0]),
          start: node.start,
          end: node.end,
        };
      case 'FunctionCall':
        return {
          kind: 'call',
          name: this.wordAt(node.start),
          args: args(),
          start: node.start,
          end: node.end,
        };
      case 'AggregateExpr': {
        const name = lowerCase(this.wordAt(node.start));
        return {
          kind: 'aggregation',
          name,
          args: args(),
          grouping: this.grouping(node),
          start: node.start,
          end: node.end,
        };
      }
      default: {
        const isPlaceholder = this.variablesIn(node).some(({ position }) => position === 'operand');
        return isPlaceholder
          ? { kind: 'placeholder', start: node.start, end: node.end }
          : this.selector(node);
      }
    }
  }

  private selector(node: GrammarNode): Selector {
    const identifier = childOf(node, 'Identifier');
    const metric = identifier && this.name(identifier);
    const selector: Selector = {
      kind: 'selector',
      metric,
      matchers: [],
      range: undefined,
      start: node.start,
      end: node.end,
    };
    for (const child of childOf(node, 'LabelMatchers')?.children ?? []) {
      const label = child.children[0];
      const operator = childOf(child, 'MatchOp');
      const value = childOf(child, 'StringLiteral');
      if (child.name === 'QuotedLabelName') selector.metric = this.label(child);
      if (!label || !operator || !value) continue;
      const isWholeMatcher = this.variablesIn(child).some(
        ({ position }) => position === 'matchers',
      );
      selector.matchers.push({
        label: this.label(label),
        operator: isWholeMatcher ? '=' : (this.slice(operator) as MatchOperator),
        value: this.string(value),
        start: child.start,
        end: child.end,
      });
    }
    return selector;
  }

  private postfix(node: GrammarNode, operand: Expression, span: Span): Expression {
    const [range, step] = childrenOf(node, 'DurationExpr').map((child) => this.duration(child));
    const end = node.end;
    if (node.name === 'SubqueryExpr' && range) {
      return { kind: 'subquery', operand, range, step, start: operand.start, end };
    }
    if (operand.kind === 'placeholder') return { ...operand, end };
    if (node.name === 'MatrixSelector') {
      if (operand.kind !== 'selector' || operand.range) {
        const help = 'Move it next to the metric, or make it a subquery with a colon: [5m:].';
        throw new SyntaxFault(span, 'A range can follow only a metric selector.', help);
      }
      if (operand.offset || operand.at !== undefined) {
        throw new SyntaxFault(
          span,
          'The range must come before offset and @.',
          'Write metric[5m] offset 1h.',
        );
      }
      const { metric, matchers, start } = operand;
      return { kind: 'selector', metric, matchers, range, start, end };
    }
    if (operand.kind !== 'selector' && operand.kind !== 'subquery') {
      const help = 'Move it inside, right after the metric: rate(metric[5m] offset 1h).';
      throw new SyntaxFault(
        span,
        'This modifier can follow only a metric selector or a subquery.',
        help,
      );
    }
    const offset = childOf(node, 'OffsetDurationExpr');
    const at = childOf(node, 'At') && node.children.at(-1);
    if ((offset && operand.offset) || (at && operand.at !== undefined)) {
      throw new SyntaxFault(span, 'This modifier is given twice.', 'Keep one of the two.');
    }
    return {
      ...operand,
      end,
      ...(offset && { offset: this.duration(offset) }),
      ...(at && { at: this.instant(at) }),
    };
  }

  private infix(node: GrammarNode): Infix {
    return {
      operator: lowerCase(this.name(node.children[1] ?? node)),
      returnsBool: childOf(node, 'BoolModifier') !== undefined,
      matching: this.matching(childOf(node, 'MatchingModifierClause')),
    };
  }

  private matching(clause: GrammarNode | undefined): VectorMatching | undefined {
    if (!clause) return undefined;
    const [labels = [], copied = []] = childrenOf(clause, 'GroupingLabels').map((list) =>
      this.labels(list),
    );
    const side = groupSideOf(clause);
    return {
      on: childOf(clause, 'On') !== undefined,
      labels,
      group: side && { side, labels: copied },
    };
  }

  private grouping(node: GrammarNode): Aggregation['grouping'] {
    const modifier = childOf(node, 'AggregateModifier');
    const list = childOf(modifier, 'GroupingLabels');
    return modifier && list
      ? { without: childOf(modifier, 'Without') !== undefined, labels: this.labels(list) }
      : undefined;
  }

  private labels(list: GrammarNode): Name[] {
    return list.children.map((child) => this.label(child));
  }

  private label(node: GrammarNode): Name {
    return node.name === 'QuotedLabelName' ? nameInString(this.string(node)) : this.name(node);
  }

  private string(node: GrammarNode): StringLiteral {
    const variables = this.variablesIn(node);
    const isMasked = variables.some(({ position }) => position !== 'string');
    const value = isMasked ? this.slice(node) : unquote(this.slice(node), node.start);
    return {
      kind: 'string',
      value,
      dynamic: variables.length > 0,
      start: node.start,
      end: node.end,
    };
  }

  private duration(node: GrammarNode): Duration {
    const seconds = signedNumberIn(this.slice(node));
    return {
      seconds: Number.isNaN(seconds) ? undefined : seconds,
      start: node.start,
      end: node.end,
    };
  }

  private instant(node: GrammarNode): number | 'start' | 'end' {
    if (node.name !== 'AtModifierPreprocessors') return signedNumberIn(this.slice(node));
    return childOf(node, 'AtStart') ? 'start' : 'end';
  }

  private wordAt(start: number): Name {
    WORD.lastIndex = start;
    WORD.test(this.text);
    return this.name({ start, end: WORD.lastIndex });
  }

  private name(span: Span): Name {
    return {
      text: this.slice(span),
      dynamic: this.variablesIn(span).length > 0,
      start: span.start,
      end: span.end,
    };
  }

  private variablesIn({ start, end }: Span): VariableUse[] {
    if (this.variables.length === 0) return this.variables;
    return this.variables.filter((variable) => variable.start < end && variable.end > start);
  }

  private slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}

const lowerCase = (name: Name): Name => ({ ...name, text: name.text.toLowerCase() });

function numberIn(text: string): number {
  if (/^inf$/i.test(text)) return Infinity;
  // Prometheus reads a leading zero as octal, as Go does.
  if (/^0[0-7]+$/.test(text)) return parseInt(text, 8);
  return parseDuration(text) ?? Number(text.replaceAll('_', ''));
}

const signedNumberIn = memoize(
  (text) => (text.startsWith('-') ? -1 : 1) * numberIn(text.replace(/^[+-]\s*/, '')),
);

function groupSideOf(clause: GrammarNode): 'left' | 'right' | undefined {
  if (childOf(clause, 'GroupLeft')) return 'left';
  return childOf(clause, 'GroupRight') ? 'right' : undefined;
}

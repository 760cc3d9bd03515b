import type { SyntaxNode } from '@lezer/common';
import { parseDuration } from '../source/duration.js';
import type { Span } from '../source/finding.js';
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
import { SyntaxFault } from '../source/diagnostic.js';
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

const spanOf = ({ from, to }: SyntaxNode): Span => ({ start: from, end: to });

/** Turns an error-free Lezer tree into our syntax tree, reading names and values from the unmasked text. */
export class TreeReader {
  constructor(
    private readonly text: string,
    private readonly variables: VariableUse[],
  ) {}

  expression(node: SyntaxNode | null | undefined): Expression {
    const [first, ...rest] = this.chain(node);
    return associate(first, rest);
  }

  private chain(node: SyntaxNode | null | undefined): [Operand, ...Operand[]] {
    if (!node) throw new SyntaxFault({ start: 0, end: this.text.length }, 'An expression is missing.');

    const [operand, second] = node.getChildren('Expr');

    if (node.name === 'BinaryExpr') {
      const [head, ...tail] = this.chain(second);
      return [...this.chain(operand), { ...head, infix: this.infix(node) }, ...tail];
    }
    if (node.name === 'UnaryExpr') {
      const [head, ...tail] = this.chain(operand);
      return [{ ...head, signs: [this.name({ start: node.from, end: node.from + 1 }), ...head.signs] }, ...tail];
    }
    if (POSTFIXES.has(node.name)) {
      const chain = this.chain(operand);
      const last = chain.at(-1) ?? chain[0];
      last.value = this.postfix(node, last.value, { start: operand?.to ?? node.from, end: node.to });
      return chain;
    }
    if (node.name === 'NumberDurationLiteral') {
      const [, sign = '', digits = ''] = /^([+-]?)\s*([^]*)$/.exec(this.slice(spanOf(node))) ?? [];
      const signs = sign ? [this.name({ start: node.from, end: node.from + 1 })] : [];
      return [
        { signs, value: { kind: 'number', value: numberIn(digits), start: node.to - digits.length, end: node.to } },
      ];
    }
    return [{ signs: [], value: this.primary(node) }];
  }

  private primary(node: SyntaxNode): Expression {
    const args = (): Expression[] =>
      (node.getChild('FunctionCallBody')?.getChildren('Expr') ?? []).map((arg) => this.expression(arg));
    switch (node.name) {
      case 'StringLiteral':
        return this.string(node);
      case 'ParenExpr':
        return { kind: 'parentheses', operand: this.expression(node.getChild('Expr')), ...spanOf(node) };
      case 'FunctionCall':
        return { kind: 'call', name: this.wordAt(node.from), args: args(), ...spanOf(node) };
      case 'AggregateExpr': {
        const name = lowerCase(this.wordAt(node.from));
        return { kind: 'aggregation', name, args: args(), grouping: this.grouping(node), ...spanOf(node) };
      }
      default: {
        const isPlaceholder = this.variablesIn(spanOf(node)).some(({ position }) => position === 'operand');
        return isPlaceholder ? { kind: 'placeholder', ...spanOf(node) } : this.selector(node);
      }
    }
  }

  private selector(node: SyntaxNode): Selector {
    const identifier = node.getChild('Identifier');
    const selector: Selector = { kind: 'selector', matchers: [], ...spanOf(node) };
    if (identifier) selector.metric = this.name(spanOf(identifier));
    for (let child = node.getChild('LabelMatchers')?.firstChild; child; child = child.nextSibling) {
      const [label, operator, value] = [child.firstChild, child.getChild('MatchOp'), child.getChild('StringLiteral')];
      if (child.name === 'QuotedLabelName') selector.metric = this.label(child);
      if (!label || !operator || !value) continue;
      const isWholeMatcher = this.variablesIn(spanOf(child)).some(({ position }) => position === 'matchers');
      selector.matchers.push({
        label: this.label(label),
        operator: isWholeMatcher ? '=' : (this.slice(spanOf(operator)) as MatchOperator),
        value: this.string(value),
        ...spanOf(child),
      });
    }
    return selector;
  }

  private postfix(node: SyntaxNode, operand: Expression, span: Span): Expression {
    const [range, step] = node.getChildren('DurationExpr').map((child) => this.duration(child));
    const end = node.to;
    if (node.name === 'SubqueryExpr' && range)
      return { kind: 'subquery', operand, range, step, start: operand.start, end };
    if (operand.kind === 'placeholder') return { ...operand, end };
    if (node.name === 'MatrixSelector') {
      if (operand.kind !== 'selector' || operand.range) {
        const help = 'Move it next to the metric, or make it a subquery with a colon: [5m:].';
        throw new SyntaxFault(span, 'A range can follow only a metric selector.', help);
      }
      if (operand.offset || operand.at !== undefined) {
        throw new SyntaxFault(span, 'The range must come before offset and @.', 'Write metric[5m] offset 1h.');
      }
      return { ...operand, range, end };
    }
    if (operand.kind !== 'selector' && operand.kind !== 'subquery') {
      const help = 'Move it inside, right after the metric: rate(metric[5m] offset 1h).';
      throw new SyntaxFault(span, 'This modifier can follow only a metric selector or a subquery.', help);
    }
    const offset = node.getChild('OffsetDurationExpr');
    const at = node.getChild('At') && node.lastChild;
    if ((offset && operand.offset) || (at && operand.at !== undefined)) {
      throw new SyntaxFault(span, 'This modifier is given twice.', 'Keep one of the two.');
    }
    return { ...operand, end, ...(offset && { offset: this.duration(offset) }), ...(at && { at: this.instant(at) }) };
  }

  private infix(node: SyntaxNode): Infix {
    let operator = node.firstChild?.nextSibling ?? node;
    while (operator.name === 'LineComment' && operator.nextSibling) operator = operator.nextSibling;
    return {
      operator: lowerCase(this.name(spanOf(operator))),
      returnsBool: node.getChild('BoolModifier') !== null,
      matching: this.matching(node.getChild('MatchingModifierClause')),
    };
  }

  private matching(clause: SyntaxNode | null): VectorMatching | undefined {
    if (!clause) return undefined;
    const [labels = [], copied = []] = clause.getChildren('GroupingLabels').map((list) => this.labels(list));
    const side = clause.getChild('GroupLeft') ? 'left' : clause.getChild('GroupRight') ? 'right' : undefined;
    return { on: clause.getChild('On') !== null, labels, group: side && { side, labels: copied } };
  }

  private grouping(node: SyntaxNode): Aggregation['grouping'] {
    const modifier = node.getChild('AggregateModifier');
    const list = modifier?.getChild('GroupingLabels');
    return modifier && list ? { without: modifier.getChild('Without') !== null, labels: this.labels(list) } : undefined;
  }

  private labels(list: SyntaxNode): Name[] {
    const labels: Name[] = [];
    for (let child = list.firstChild; child; child = child.nextSibling) {
      if (child.name !== 'LineComment') labels.push(this.label(child));
    }
    return labels;
  }

  private label(node: SyntaxNode): Name {
    return node.name === 'QuotedLabelName' ? nameInString(this.string(node)) : this.name(spanOf(node));
  }

  private string(node: SyntaxNode): StringLiteral {
    const span = spanOf(node);
    const variables = this.variablesIn(span);
    const isMasked = variables.some(({ position }) => position !== 'string');
    const value = isMasked ? this.slice(span) : unquote(this.slice(span), node.from);
    return { kind: 'string', value, dynamic: variables.length > 0, ...span };
  }

  private duration(node: SyntaxNode): Duration {
    const seconds = signedNumberIn(this.slice(spanOf(node)));
    return { seconds: Number.isNaN(seconds) ? undefined : seconds, ...spanOf(node) };
  }

  private instant(node: SyntaxNode): number | 'start' | 'end' {
    if (node.name !== 'AtModifierPreprocessors') return signedNumberIn(this.slice(spanOf(node)));
    return node.getChild('AtStart') ? 'start' : 'end';
  }

  private wordAt(start: number): Name {
    const length = /^\w*/.exec(this.text.slice(start))?.[0].length ?? 0;
    return this.name({ start, end: start + length });
  }

  private name(span: Span): Name {
    return { text: this.slice(span), dynamic: this.variablesIn(span).length > 0, ...span };
  }

  private variablesIn({ start, end }: Span): VariableUse[] {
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

function signedNumberIn(text: string): number {
  return (text.startsWith('-') ? -1 : 1) * numberIn(text.replace(/^[+-]\s*/, ''));
}

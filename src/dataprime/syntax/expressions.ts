import { replacing, spanOf, SyntaxFault } from '../../source/findings/diagnostic.js';
import {
  CASE_FORMS,
  PRECEDENCE,
  SEVERITY_LEVELS,
  type Argument,
  type Call,
  type Case,
  type Expression,
  type Word,
} from '../ast.js';
import type { Cursor } from './cursor.js';
import type { Token } from './token.js';
import {
  fieldStart,
  foreignVariable,
  keyAfterDot,
  keypath,
  parameter,
  plainKey,
} from './fields.js';
import {
  numberOrInterval,
  regexLiteral,
  stringValue,
  timestampLiteral,
  unescape,
} from './literals.js';
import { pipeline } from './pipeline.js';

const LEVELS = new Map(
  PRECEDENCE.flatMap((operators, level) => operators.map((operator) => [operator, level])),
);
const TEMPLATE_TEXT = /(?:[^`{\\]|\\[^])*/y;

const wordOf = ({ text, start, end }: Word): Word => ({ text, start, end });

export function expression(cursor: Cursor): Expression {
  return cursor.nested(() => binary(cursor, 0));
}

function binary(cursor: Cursor, minimum: number): Expression {
  const first = cursor.peek();
  let left = unary(cursor);
  for (
    let level = LEVELS.get(cursor.peek().text) ?? -1;
    level >= minimum;
    level = LEVELS.get(cursor.peek().text) ?? -1
  ) {
    const operator = wordOf(cursor.next());
    cursor.countOperator(operator);
    const right = binary(cursor, level + 1);
    left = { kind: 'binary', operator, left, right, start: first.start, end: cursor.position };
  }
  return left;
}

function unary(cursor: Cursor): Expression {
  const sign = cursor.take('!', '-');
  if (!sign) return postfixed(cursor);
  const operand = cursor.nested(() => unary(cursor));
  return {
    kind: 'unary',
    operator: sign.text === '!' ? '!' : '-',
    operand,
    ...cursor.spanFrom(sign),
  };
}

function postfixed(cursor: Cursor): Expression {
  const first = cursor.peek();
  let node = primary(cursor);
  for (let step = cursor.peek(); ['.', '[', ':'].includes(step.text); step = cursor.peek()) {
    // In `a[1:2]` the colon belongs to the slice.
    if (step.text === ':' && node.kind === 'number' && cursor.after(step).kind !== 'word') break;
    cursor.countOperator(cursor.next());
    if (step.text === '.') node = dotted(cursor, node);
    else if (step.text === '[') node = bracketed(cursor, node);
    else node = cast(cursor, node);
    node.start = first.start;
    node.end = cursor.position;
  }
  return node;
}

function dotted(cursor: Cursor, operand: Expression): Expression {
  const name = keyAfterDot(cursor);
  if (cursor.at('(', '(|')) return call(cursor, name, [{ value: operand }]);
  return member(operand, {
    kind: 'string',
    value: plainKey(cursor, name),
    start: name.start,
    end: name.end,
  });
}

function member(operand: Expression, index: Expression): Expression {
  if (operand.kind !== 'field' || index.kind !== 'string') {
    return { kind: 'index', operand, index, ...spanOf(operand) };
  }
  operand.keys.push(index.value);
  return operand;
}

function bracketed(cursor: Cursor, operand: Expression): Expression {
  const from = cursor.at(':') ? undefined : expression(cursor);
  if (from && cursor.take(']')) return member(operand, from);
  const colon = cursor.take(':') ?? cursor.fail('"]"');
  const to = cursor.at(']') ? undefined : expression(cursor);
  cursor.expect(']');
  cursor.warn(colon, 'How an array slice is written is not documented.');
  return { kind: 'slice', operand, from, to, ...spanOf(operand) };
}

function cast(cursor: Cursor, operand: Expression): Expression {
  const next = cursor.peek();
  if (next.kind === 'number' && /[a-z]$/.test(next.text)) {
    const span = { start: cursor.position - 1, end: next.end };
    const help = `Divide by it: ${cursor.slice(operand)} / ${next.text}.`;
    throw new SyntaxFault(
      span,
      'A colon casts; it does not make time buckets.',
      help,
      cursor.after(next).text === '.' ? undefined : replacing(span, ` / ${next.text}`),
    );
  }
  return { kind: 'cast', operand, type: typeName(cursor), start: operand.start, end: operand.end };
}

export function typeName(cursor: Cursor): Word {
  const token = cursor.peek();
  if (token.kind === 'word') return wordOf(cursor.next());
  const help = "A cast is field:number. To compare, write field == 'text'.";
  throw new SyntaxFault(token, 'A type should follow the colon.', help);
}

export function call(cursor: Cursor, name: Word, receiver: Argument[] = []): Call {
  // `f(| ... |)` shares its brackets with the subquery.
  if (cursor.at('(|')) {
    cursor.warn(
      cursor.peek(),
      'A subquery as an argument may need brackets of its own.',
      'Write f((| query |)).',
    );
    return {
      kind: 'call',
      name: wordOf(name),
      args: [...receiver, { value: primary(cursor) }],
      ...cursor.spanFrom(name),
    };
  }
  const args = [...receiver, ...argumentList(cursor)];
  return { kind: 'call', name: wordOf(name), args, start: name.start, end: cursor.position };
}

export function argumentList(cursor: Cursor): Argument[] {
  cursor.expect('(');
  const star = cursor.take('*');
  if (star) {
    throw new SyntaxFault(
      star,
      'DataPrime has no * argument.',
      'Write count().',
      cursor.at(')') ? replacing(star, '') : undefined,
    );
  }
  if (
    /^distinct$/i.test(cursor.peek().text) &&
    ['word', 'root'].includes(cursor.after(cursor.peek()).kind)
  ) {
    throw new SyntaxFault(
      cursor.peek(),
      'DataPrime has no "distinct" inside a call.',
      'Write distinct_count(field).',
    );
  }
  const args = cursor.at(')') ? [] : cursor.list(() => argument(cursor));
  if (!cursor.take(')')) cursor.fail('"," or ")"');
  return args;
}

function argument(cursor: Cursor): Argument {
  const name = cursor.peek();
  if (name.kind !== 'word' || cursor.after(name).text !== '=') return { value: expression(cursor) };
  cursor.next();
  cursor.next();
  return { name: wordOf(name), value: expression(cursor) };
}

function primary(cursor: Cursor): Expression {
  const token = cursor.peek();
  switch (token.kind) {
    case 'number':
      return numberOrInterval(cursor, cursor.next());
    case 'string':
      return {
        kind: 'string',
        value: stringValue(cursor, cursor.next()),
        start: token.start,
        end: token.end,
      };
    case 'root':
      return token.text === '$p' ? parameter(cursor) : fieldStart(cursor);
    case 'word':
      return fromWord(cursor, token);
    default:
      return fromSymbol(cursor, token);
  }
}

function fromWord(cursor: Cursor, token: Token): Expression {
  const { text } = token;
  const next = cursor.after(token);
  const form = next.text === '{' ? CASE_FORMS.find((each) => each === text) : undefined;
  if (form) return caseExpression(cursor, form);
  if (next.text === '(' || next.text === '(|') return call(cursor, cursor.next());
  if (next.text === '=>' && (text === 'left' || text === 'right')) {
    cursor.position = next.end;
    return { ...keypath(cursor), side: text, start: token.start };
  }
  refuseForeignPrefix(token, next);
  if (text === 'true' || text === 'false') {
    return { kind: 'bool', value: text === 'true', ...spanOf(cursor.next()) };
  }
  if (text === 'null') return { kind: 'null', ...spanOf(cursor.next()) };
  if (SEVERITY_LEVELS.includes(text)) {
    return { kind: 'severity', value: text, ...spanOf(cursor.next()) };
  }
  return fieldStart(cursor);
}

function refuseForeignPrefix(token: Token, next: Token): void {
  const startsOperand =
    next.kind === 'root' ||
    (next.kind === 'word' && !['as', 'from', 'into', 'asc', 'desc'].includes(next.text));
  if (/^not$/i.test(token.text) && startsOperand) {
    throw new SyntaxFault(token, 'DataPrime writes !, not "not".', 'Write !(condition).');
  }
  if (/^case/i.test(token.text) && (next.text === '{' || /^when$/i.test(next.text))) {
    const help = `Write case { condition -> result, _ -> fallback }. The other forms are ${CASE_FORMS.slice(1).join(', ')}.`;
    throw new SyntaxFault(token, 'This is not a form of case.', help);
  }
  if (['wildfind', 'wildtext', 'find', 'lucene'].includes(token.text) && next.kind === 'string') {
    const help = `Make it a stage of its own, or write $d ~~ ${next.text}.`;
    const fix = token.text.startsWith('wild') ? replacing(token, '$d ~~') : undefined;
    throw new SyntaxFault(
      token,
      `${token.text} is a command, and cannot stand inside a condition.`,
      help,
      fix,
    );
  }
}

function fromSymbol(cursor: Cursor, token: Token): Expression {
  if (token.text === '/') return regexLiteral(cursor);
  if (token.text === '`') return template(cursor);
  if (cursor.take('(|')) {
    const query = pipeline(cursor);
    cursor.expect('|)', '(| query |)');
    return { kind: 'subquery', query, ...cursor.spanFrom(token) };
  }
  if (cursor.take('(')) {
    if (cursor.at('source') && cursor.after(cursor.peek()).kind === 'word') {
      throw new SyntaxFault(
        token,
        'A subquery in an expression has its own brackets.',
        'Write (| source ... |).',
      );
    }
    const inner = expression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (cursor.take('[')) {
    const items = cursor.at(']') ? [] : cursor.list(() => expression(cursor));
    if (!cursor.take(']')) cursor.fail('"," or "]"');
    return { kind: 'array', items, ...cursor.spanFrom(token) };
  }
  if (cursor.take('@')) {
    if (['number', 'string'].includes(cursor.peek().kind)) return timestampLiteral(cursor, token);
    if (!cursor.at('(', '`')) {
      throw new SyntaxFault(
        token,
        'A timestamp should follow @.',
        "Write @'2025-03-01' or @(expression). A key with @ is $d['@key'].",
      );
    }
    return { kind: 'toTimestamp', operand: primary(cursor), ...cursor.spanFrom(token) };
  }
  const fraction = cursor.match(/\.\d+/y);
  if (fraction) return numberOrInterval(cursor, { ...fraction, kind: 'number' });
  return foreignVariable(cursor, token) ?? cursor.fail('a value');
}

function template(cursor: Cursor): Expression {
  const open = cursor.next();
  const parts: (string | Expression)[] = [];
  for (;;) {
    const text = cursor.match(TEMPLATE_TEXT, cursor.position)?.text ?? '';
    if (text) parts.push(unescape(text, '{}`\\'));
    const stop = cursor.match(/[`{]/y, cursor.position);
    if (!stop) {
      throw new SyntaxFault(open, 'This template is not closed.', 'End it with a backtick.');
    }
    if (stop.text === '`') return { kind: 'template', parts, ...cursor.spanFrom(open) };
    if (text.endsWith('$')) {
      const help = 'Write `{field}`, unless you mean a dollar sign.';
      cursor.warn(
        { start: stop.start - 1, end: stop.end },
        'A template has no $ before its braces, so this one is printed.',
        help,
        undefined,
        'dataprime/pitfall',
      );
    }
    parts.push(expression(cursor));
    cursor.expect('}', '`text {expression}`');
  }
}

function caseExpression(cursor: Cursor, form: Case['form']): Case {
  const word = cursor.next();
  const shape = `${form} { ${form === 'case' ? 'condition' : 'subject, value'} -> result, _ -> fallback }`;
  cursor.expect('{');
  const node: Case = { kind: 'case', form, clauses: [], ...spanOf(word) };
  if (form !== 'case') {
    node.subject = expression(cursor);
    cursor.expect(',', shape);
  }
  do {
    const when = cursor.take('_') ? undefined : expression(cursor);
    cursor.expect('->', shape);
    const then = expression(cursor);
    if (when) node.clauses.push({ when, then });
    else node.fallback = then;
    const comma =
      cursor.take(',') ?? (cursor.at('}') ? undefined : cursor.fail('"," or "}"', shape));
    if (comma && cursor.at('}')) {
      cursor.warn(
        comma,
        'A comma after the last clause may be refused.',
        'Remove it.',
        replacing(comma, ''),
      );
    }
  } while (!cursor.take('}'));
  return { ...node, end: cursor.position };
}

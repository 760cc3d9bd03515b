import { replacing, SyntaxFault } from '../../source/findings/diagnostic.js';
import { own } from '../../util/json.js';
import type { Field, Parameter, Word } from '../ast.js';
import { ROOTS } from '../keypath.js';
import { stringLiteral } from '../literals.js';
import type { Cursor } from './cursor.js';
import type { Token } from './token.js';
import { stringValue } from './literals.js';

const KEY = /[\p{L}\p{N}_@$]+/uy;

/** The first word of a keypath. */
export function fieldStart(cursor: Cursor): Field {
  const token = cursor.peek();
  if (token.kind === 'string') {
    const help = `Write a name without quotes, or $d[${token.text}] for one with spaces.`;
    throw new SyntaxFault(token, 'A field should come here, not a string.', help);
  }
  if (token.kind !== 'word' && token.kind !== 'root') cursor.fail('a field');
  cursor.next();
  const root = token.kind === 'root' ? own(ROOTS, token.text) : '$d';
  if (!root) {
    const help = `A field starts with $d, $l or $m. A dashboard variable is $p.${token.text.slice(1)}.`;
    throw new SyntaxFault(token, `DataPrime has no ${token.text}.`, help);
  }
  const keys = token.kind === 'root' ? [] : [plainKey(cursor, token)];
  return { kind: 'field', root, keys, start: token.start, end: token.end };
}

/** The name after a dot. */
export function keyAfterDot(cursor: Cursor): Word {
  if (cursor.peek().kind === 'string') {
    throw new SyntaxFault(
      cursor.peek(),
      'A quoted key goes in brackets.',
      `Write field[${cursor.peek().text}], without the dot.`,
    );
  }
  return cursor.match(KEY) ?? cursor.fail('a name after the dot');
}

export function plainKey(cursor: Cursor, word: Word): string {
  if (!/^[A-Za-z_]\w*$/.test(word.text)) {
    cursor.warn(
      word,
      'A key with such characters may need brackets.',
      `Write [${stringLiteral(word.text)}].`,
    );
  }
  return word.text;
}

/** A field where no other expression may stand, such as the target of `into`. */
export function keypath(cursor: Cursor): Field {
  const field = fieldStart(cursor);
  for (let step = cursor.take('.', '['); step; step = cursor.take('.', '[')) {
    cursor.countOperator(step);
    if (step.text === '.') {
      field.keys.push(plainKey(cursor, keyAfterDot(cursor)));
    } else {
      field.keys.push(
        cursor.peek().kind === 'string'
          ? stringValue(cursor, cursor.next())
          : cursor.fail('a key in quotes'),
      );
      cursor.expect(']');
    }
  }
  const dash = cursor.peek();
  if (dash.text === '-' && dash.start === cursor.position) {
    throw new SyntaxFault(
      dash,
      'A name cannot hold a dash.',
      "Use _, or brackets: $d['user-agent'].",
    );
  }
  return { ...field, end: cursor.position };
}

export function parameter(cursor: Cursor): Parameter {
  const root = cursor.next();
  let name: string;
  if (cursor.take('[')) {
    name =
      cursor.peek().kind === 'string'
        ? stringValue(cursor, cursor.next())
        : cursor.fail('a name in quotes');
    cursor.expect(']');
  } else {
    cursor.expect('.', '$p.name');
    name = keyAfterDot(cursor).text;
    if (name === 'timeRange' && cursor.take('.')) name += `.${keyAfterDot(cursor).text}`;
  }
  return noted(cursor, { kind: 'parameter', name, ...cursor.spanFrom(root) });
}

/** `${name}` belongs to PromQL and Lucene. Older dashboards write `{{name}}` everywhere. */
export function foreignVariable(cursor: Cursor, token: Token): Parameter | undefined {
  const written = cursor.match(/\$\{\s*\w+\s*\}|\$<\w+>|\{\{\s*\w+\s*\}\}/y, token.start);
  if (!written) return undefined;
  const name = written.text.replace(/\W/g, '');
  const message = 'DataPrime writes a dashboard variable as $p.name.';
  if (name.startsWith('__')) {
    throw new SyntaxFault(
      written,
      `DataPrime has no ${written.text}.`,
      'Use $p.timeRange.startTime, .endTime or .suggestedInterval.',
    );
  }
  if (token.text === '$') {
    throw new SyntaxFault(written, message, `Write $p.${name}.`, replacing(written, `$p.${name}`));
  }
  cursor.warn(written, message, `Write $p.${name}.`);
  return noted(cursor, { kind: 'parameter', name, start: written.start, end: written.end });
}

function noted(cursor: Cursor, node: Parameter): Parameter {
  cursor.parameters.push(node);
  return node;
}

import {
  requireWithinLength,
  SyntaxFault,
  type Diagnostic,
} from '../source/findings/diagnostic.js';
import type { Parameter, Query } from './ast.js';
import { Cursor } from './syntax/cursor.js';
import { pipeline } from './syntax/pipeline.js';

export interface Parsed<Root> {
  /** Absent when the text cannot be read; `diagnostics` then holds that one error. */
  root?: Root;
  diagnostics: Diagnostic[];
  /** Every `$p.name`, as far as the text could be read. */
  parameters: Parameter[];
}

/** Reads the whole of a text. It never throws. */
export function parseWith<Root>(text: string, read: (cursor: Cursor) => Root): Parsed<Root> {
  const cursor = new Cursor(text);
  try {
    requireWithinLength(text);
    const root = read(cursor);
    const stray = cursor.take(')', '|)');
    if (stray) {
      throw new SyntaxFault(
        stray,
        'This bracket closes nothing.',
        'Remove it, or open it earlier.',
      );
    }
    if (cursor.peek().kind !== 'end') cursor.fail('the end');
    return { root, diagnostics: cursor.warnings, parameters: cursor.parameters };
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    return { diagnostics: [fault.toDiagnostic('dataprime/syntax')], parameters: cursor.parameters };
  }
}

export function parseDataprime(text: string): Parsed<Query> {
  return parseWith(text, (cursor) => {
    if (cursor.at('(|')) {
      throw new SyntaxFault(
        cursor.peek(),
        'Only a subquery is wrapped in (| and |).',
        'Remove them.',
      );
    }
    if (/^\s*select\b[^|]*\bfrom\s+(logs|spans)\b/i.test(text)) {
      throw new SyntaxFault(
        cursor.peek(),
        'This is SQL.',
        'Write source logs | filter condition | choose field.',
      );
    }
    return pipeline(cursor);
  });
}

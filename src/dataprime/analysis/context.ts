import { spanOf, type Diagnostic, type Replacement } from '../../source/findings/diagnostic.js';
import type { Span } from '../../source/findings/finding.js';
import type { Field } from '../ast.js';
import type { Scope } from './scope.js';

export type Topic =
  | 'type'
  | 'severity'
  | 'arguments'
  | 'unknown-name'
  | 'aggregation'
  | 'missing-field'
  | 'standard-field'
  | 'regex'
  | 'unconfirmed'
  | 'pitfall';

/** Collects what the checker sees in one query. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  /** The fields that the query expects its data to have. */
  readonly sourceFields: { field: Field; dataset: string }[] = [];
  /** The fields of unknown type that it compares with null. */
  readonly nullTested: Field[] = [];

  constructor(private readonly text: string) {}

  error(topic: Topic, span: Span, message: string, help?: string, fix?: Replacement): void {
    this.diagnostics.push({
      rule: `dataprime/${topic}`,
      level: 'error',
      span: spanOf(span),
      message,
      help,
      fix,
    });
  }

  warning(topic: Topic, span: Span, message: string, help?: string, fix?: Replacement): void {
    this.diagnostics.push({
      rule: `dataprime/${topic}`,
      level: 'warning',
      span: spanOf(span),
      message,
      help,
      fix,
    });
  }

  written({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}

/** Where an expression stands. */
export interface Context {
  report: Report;
  scope: Scope;
  /** `list` is an aggregation list, and `inside` an aggregation's argument. */
  place: 'row' | 'list' | 'inside';
  /** The other side, in a join condition. */
  right?: Scope;
}

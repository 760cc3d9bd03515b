import { replacing, SyntaxFault } from '../../source/findings/diagnostic.js';
import type {
  Conversion,
  Expression,
  Field,
  Item,
  Ordering,
  Policies,
  Query,
  Timeframe,
  Word,
} from '../ast.js';
import type { Cursor } from './cursor.js';
import { expression, typeName } from './expressions.js';
import { keypath } from './fields.js';
import { isForeignOperator } from './foreign.js';
import { pipeline } from './pipeline.js';

const DATASET = /\w(?:[\w.-]|\/(?![/*]))*/y;
const AGGREGATE_WORDS = ['aggregate', 'agg', 'calculate', 'calc'];

/** Reads the parts that commands are made of: values, keywords, lists and subqueries. */
export class ClauseReader {
  constructor(
    protected readonly cursor: Cursor,
    protected readonly syntax: string,
    protected readonly word: Word,
  ) {}

  protected value(): Expression {
    if (this.cursor.at('|', '')) this.cursor.fail('a value', this.syntax);
    return expression(this.cursor);
  }

  protected keyword(text: string): Word {
    return this.cursor.expect(text, this.syntax);
  }

  protected valueAfter(keyword: string): Expression {
    this.keyword(keyword);
    return this.value();
  }

  protected fieldAfter(keyword: string): Field {
    this.keyword(keyword);
    return keypath(this.cursor);
  }

  protected into(): Field | undefined {
    return this.cursor.take('into') && keypath(this.cursor);
  }

  protected dataset(): Word {
    return this.cursor.match(DATASET) ?? this.cursor.fail('the name of a dataset', this.syntax);
  }

  protected timeframe(): Timeframe | undefined {
    const kind = this.cursor.take('between', 'last', 'timeshifted', 'around')?.text;
    if (kind === 'between') return { kind, from: this.value(), to: this.valueAfter('and') };
    if (kind === 'around') {
      return { kind, time: this.value(), interval: this.cursor.take('interval') && this.value() };
    }
    return kind === 'last' || kind === 'timeshifted' ? { kind, interval: this.value() } : undefined;
  }

  protected orderings(): Ordering[] {
    return this.cursor.list(() => {
      const value = this.value();
      const direction = this.cursor.take('asc', 'desc', 'ASC', 'DESC');
      const lower = direction?.text.toLowerCase();
      if (direction && lower && direction.text !== lower) {
        this.cursor.warn(
          direction,
          'A keyword in capitals may be refused.',
          `Write ${lower}.`,
          replacing(direction, lower),
        );
      }
      return { value, descending: lower === 'desc' };
    });
  }

  protected items(): Item[] {
    const { cursor } = this;
    return cursor.list((): Item => {
      if (cursor.at('*')) {
        throw new SyntaxFault(
          cursor.peek(),
          'DataPrime has no *.',
          'To keep every field, leave this stage out: source logs | limit 10.',
        );
      }
      const value = this.value();
      this.refuseAssignment(value, (name, assigned) => `${assigned} as ${name}`);
      if (value.kind === 'field' && cursor.at('from')) {
        cursor.warn(
          cursor.next(),
          'Naming a value with "from" may be refused here.',
          'Write expression as name.',
        );
        return { value: this.value(), alias: value };
      }
      return { value, alias: cursor.take('as') && keypath(cursor) };
    });
  }

  protected refuseAssignment(
    target: Expression,
    rewrite: (name: string, value: string) => string,
  ): void {
    const { cursor } = this;
    const equals = target.kind === 'field' ? cursor.take('=') : undefined;
    if (!equals) return;
    const first = cursor.peek();
    this.value();
    const right = rewrite(cursor.slice(target), cursor.slice(cursor.spanFrom(first)));
    throw new SyntaxFault(
      equals,
      'DataPrime does not name a value with =.',
      `Write ${right}.`,
      replacing(cursor.spanFrom(target), right),
    );
  }

  protected policies(): Policies {
    const { cursor } = this;
    const policies: Policies = {};
    for (let on = cursor.take('on'); on; on = cursor.take('on')) {
      if (!cursor.take('keypath', 'datatype')) cursor.fail('"keypath" or "datatype"');
      const event =
        cursor.take('exists', 'missing', 'change', 'changed') ??
        cursor.fail('"exists", "missing" or "changed"');
      const action =
        cursor.take('overwrite', 'create', 'skip', 'fail') ??
        cursor.fail('"overwrite", "create", "skip" or "fail"');
      policies[event.text === 'exists' || event.text === 'missing' ? event.text : 'changed'] =
        action.text;
      cursor.warn(
        cursor.spanFrom(on),
        'This clause is from an older DataPrime and may be refused.',
        'Use if() or firstNonNull() in the value.',
      );
    }
    return policies;
  }

  protected conversions(): Conversion[] {
    return this.cursor.list(() => ({
      field: keypath(this.cursor),
      type: this.keyword(':') && typeName(this.cursor),
    }));
  }

  protected groupKeys(): Item[] {
    const { cursor } = this;
    const next = cursor.after(cursor.peek());
    if (!cursor.at(...AGGREGATE_WORDS) || next.kind !== 'word' || cursor.after(next).text !== '(') {
      return this.items();
    }
    cursor.warn(this.word, 'groupby without a key may be refused.', 'Write aggregate count().');
    return [];
  }

  protected groupingSet(): Item[] {
    this.keyword('(');
    const items = this.cursor.at(')') ? [] : this.items();
    this.keyword(')');
    return items;
  }

  /** The keyword before the list is optional, so a call is enough to start one. */
  protected aggregates(): Item[] {
    const { cursor } = this;
    const next = cursor.peek();
    const startsCall =
      next.kind === 'word' && cursor.after(next).text === '(' && !isForeignOperator(next);
    return cursor.take(...AGGREGATE_WORDS) || startsCall ? this.items() : [];
  }

  /** A whole expression would swallow what follows, as in `top 5 -x`. */
  protected leadingCount(): Expression {
    const { cursor } = this;
    if (cursor.at('$p')) return this.value();
    const digits = cursor.match(/\d{1,15}\b/y) ?? cursor.fail('a number of rows', this.syntax);
    if (cursor.at('by') && !['by', 'as', ',', '.'].includes(cursor.after(cursor.peek()).text)) {
      throw new SyntaxFault(
        cursor.peek(),
        'The fields to show come before "by".',
        `The form is: ${this.syntax}`,
      );
    }
    return { kind: 'number', value: Number(digits.text), start: digits.start, end: digits.end };
  }

  protected preserves(): boolean {
    const { cursor } = this;
    if (!cursor.take('original')) return false;
    const choice =
      cursor.take('preserve', 'discard') ?? cursor.fail('"preserve" or "discard"', this.syntax);
    return choice.text === 'preserve';
  }

  protected subquery(): Query {
    const open = this.cursor.take('(|', '(') ?? this.cursor.fail('a subquery', this.syntax);
    const query = pipeline(this.cursor);
    this.keyword(open.text === '(' ? ')' : '|)');
    return query;
  }
}

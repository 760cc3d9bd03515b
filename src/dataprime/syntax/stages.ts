import { replacing, SyntaxFault } from '../../source/findings/diagnostic.js';
import type {
  Conversion,
  Expression,
  Field,
  Item,
  Ordering,
  Policies,
  Query,
  StageBody,
  Timeframe,
  Word,
} from '../ast.js';
import type { Command } from '../commands.js';
import type { Cursor } from './cursor.js';
import { argumentList, call, expression, typeName } from './expressions.js';
import { keypath } from './fields.js';
import { isForeignOperator } from './foreign.js';
import { pipeline } from './pipeline.js';

const DATASET = /\w(?:[\w.-]|\/(?![/*]))*/y;
const AGGREGATE_WORDS = ['aggregate', 'agg', 'calculate', 'calc'];

/** Reads what follows a command's word. */
export function readStage(cursor: Cursor, { name, syntax }: Command, word: Word): StageBody {
  return new StageReader(cursor, syntax, word).read(name);
}

class StageReader {
  constructor(
    private readonly cursor: Cursor,
    private readonly syntax: string,
    private readonly word: Word,
  ) {}

  read(kind: Command['name']): StageBody {
    const { cursor } = this;
    switch (kind) {
      case 'source':
        return {
          kind,
          dataset: this.dataset(),
          args: cursor.at('(') ? argumentList(cursor) : [],
          timeframe: this.timeframe(),
        };
      case 'filter':
      case 'block':
        return { kind, condition: this.value() };
      case 'find':
        return this.search('~', this.value(), this.fieldAfter('in'));
      case 'wildfind':
        return this.search('~~', this.value(), {
          kind: 'field',
          root: '$d',
          keys: [],
          start: this.word.start,
          end: this.word.end,
        });
      case 'lucene':
        return { kind, text: this.value() };
      case 'limit':
        return { kind, count: this.value() };
      case 'orderby':
        return { kind, orderings: this.orderings() };
      case 'dedupeby': {
        const keys = cursor.list(() => this.value());
        const keep = cursor.take('keep') && this.value();
        return { kind, keys, keep, orderings: cursor.take('orderby') ? this.orderings() : [] };
      }
      case 'create':
        return this.create();
      case 'replace':
        return {
          kind,
          target: keypath(cursor),
          value: this.valueAfter('with'),
          policies: this.policies(),
        };
      case 'remove':
        return { kind, fields: cursor.list(() => keypath(cursor)) };
      case 'move':
        return { kind, field: keypath(cursor), target: this.fieldAfter('to') };
      case 'convert':
        if (cursor.after(cursor.peek()).text !== ':') cursor.take('datatypes');
        return { kind, conversions: this.conversions() };
      case 'redact': {
        const field = keypath(cursor);
        cursor.take('matching');
        return { kind, field, pattern: this.value(), replacement: this.valueAfter('to') };
      }
      case 'extract':
        return this.extract();
      case 'enrich':
        return {
          kind,
          value: this.value(),
          target: this.fieldAfter('into'),
          table: this.keyword('using') && this.dataset(),
        };
      case 'roundtime':
        cursor.doubt(
          this.word,
          'roundtime is an old command that may be gone.',
          'Write create t from $m.timestamp / 1h.',
        );
        return {
          kind,
          value: cursor.at('to') ? undefined : this.value(),
          interval: this.valueAfter('to'),
          target: this.into(),
        };
      case 'choose':
      case 'distinct':
        return { kind, items: this.items() };
      case 'groupby':
        return { kind, keys: this.groupKeys(), aggregates: this.aggregates() };
      case 'aggregate':
        return { kind: 'groupby', keys: [], aggregates: this.items() };
      case 'multigroupby':
        return { kind, sets: cursor.list(() => this.groupingSet()), aggregates: this.aggregates() };
      case 'count':
        return this.count();
      case 'countby':
        return {
          kind,
          keys: this.items(),
          target: this.into(),
          order: cursor.take('asc', 'desc')?.text as 'asc' | 'desc' | undefined,
        };
      case 'top':
      case 'bottom':
        return {
          kind,
          count: this.leadingCount(),
          items: this.items(),
          by: this.keyword('by') && this.items(),
        };
      case 'explode':
        return {
          kind,
          value: this.value(),
          target: this.fieldAfter('into'),
          preserve: this.preserves(),
        };
      case 'join':
        return this.join();
      case 'union':
        if (cursor.at('(', '(|')) return { kind, query: this.subquery() };
        cursor.doubt(
          this.word,
          'A union without brackets may be refused.',
          'Write union (| query |).',
        );
        return { kind, query: pipeline(cursor) };
      case 'stitch':
        return {
          kind,
          query: this.subquery(),
          target: this.fieldAfter('into'),
          merge: cursor.take('merge') !== undefined,
        };
    }
  }

  private value(): Expression {
    if (this.cursor.at('|', '')) this.cursor.fail('a value', this.syntax);
    return expression(this.cursor);
  }

  private keyword(text: string): Word {
    return this.cursor.expect(text, this.syntax);
  }

  private valueAfter(keyword: string): Expression {
    return this.keyword(keyword) && this.value();
  }

  private fieldAfter(keyword: string): Field {
    return this.keyword(keyword) && keypath(this.cursor);
  }

  private into(): Field | undefined {
    return this.cursor.take('into') && keypath(this.cursor);
  }

  private dataset(): Word {
    return this.cursor.match(DATASET) ?? this.cursor.fail('the name of a dataset', this.syntax);
  }

  private timeframe(): Timeframe | undefined {
    const kind = this.cursor.take('between', 'last', 'timeshifted', 'around')?.text;
    if (kind === 'between') return { kind, from: this.value(), to: this.valueAfter('and') };
    if (kind === 'around')
      return { kind, time: this.value(), interval: this.cursor.take('interval') && this.value() };
    return kind === 'last' || kind === 'timeshifted' ? { kind, interval: this.value() } : undefined;
  }

  private search(text: string, right: Expression, left: Field): StageBody {
    const condition: Expression = {
      kind: 'binary',
      operator: { ...this.word, text },
      left,
      right,
      ...this.cursor.spanFrom(this.word),
    };
    return { kind: 'filter', condition };
  }

  private orderings(): Ordering[] {
    return this.cursor.list(() => {
      const value = this.value();
      const direction = this.cursor.take('asc', 'desc', 'ASC', 'DESC');
      const lower = direction?.text.toLowerCase();
      if (direction && lower && direction.text !== lower) {
        this.cursor.doubt(
          direction,
          'A keyword in capitals may be refused.',
          `Write ${lower}.`,
          replacing(direction, lower),
        );
      }
      return { value, descending: lower === 'desc' };
    });
  }

  private items(): Item[] {
    const { cursor } = this;
    return cursor.list((): Item => {
      if (cursor.at('*'))
        throw new SyntaxFault(
          cursor.peek(),
          'DataPrime has no *.',
          'To keep every field, leave this stage out: source logs | limit 10.',
        );
      const value = this.value();
      this.refuseAssignment(value, (name, assigned) => `${assigned} as ${name}`);
      if (value.kind === 'field' && cursor.at('from')) {
        cursor.doubt(
          cursor.next(),
          'Naming a value with "from" may be refused here.',
          'Write expression as name.',
        );
        return { value: this.value(), alias: value };
      }
      return { value, alias: cursor.take('as') && keypath(cursor) };
    });
  }

  private refuseAssignment(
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

  private create(): StageBody {
    const { cursor } = this;
    const first = this.value();
    this.refuseAssignment(first, (name, assigned) => `${name} from ${assigned}`);
    const isNamedFirst = first.kind === 'field' && !cursor.at('as');
    const assignment = isNamedFirst
      ? { target: first, value: this.valueAfter('from') }
      : { value: first, target: this.fieldAfter('as') };
    if (cursor.at(','))
      throw new SyntaxFault(
        cursor.peek(),
        'create sets one field.',
        'Use a stage for each: create a from x | create b from y.',
      );
    return { kind: 'create', ...assignment, policies: this.policies() };
  }

  private policies(): Policies {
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
      cursor.doubt(
        cursor.spanFrom(on),
        'This clause is from an older DataPrime and may be refused.',
        'Use if() or firstNonNull() in the value.',
      );
    }
    return policies;
  }

  private conversions(): Conversion[] {
    return this.cursor.list(() => ({
      field: keypath(this.cursor),
      type: this.keyword(':') && typeName(this.cursor),
    }));
  }

  private extract(): StageBody {
    const { cursor } = this;
    const [value, target] = [this.value(), this.fieldAfter('into')];
    this.keyword('using');
    const extractor =
      cursor.peek().kind === 'word'
        ? call(cursor, cursor.next())
        : cursor.fail('an extractor, such as regexp(e=/.../)');
    return {
      kind: 'extract',
      value,
      target,
      extractor,
      conversions: cursor.take('datatypes') ? this.conversions() : [],
    };
  }

  private groupKeys(): Item[] {
    const { cursor } = this;
    const next = cursor.after(cursor.peek());
    if (!cursor.at(...AGGREGATE_WORDS) || next.kind !== 'word' || cursor.after(next).text !== '(')
      return this.items();
    cursor.doubt(this.word, 'groupby without a key may be refused.', 'Write aggregate count().');
    return [];
  }

  private groupingSet(): Item[] {
    this.keyword('(');
    const items = this.cursor.at(')') ? [] : this.items();
    return this.keyword(')') && items;
  }

  /** The keyword before the list is optional, so a call is enough to start one. */
  private aggregates(): Item[] {
    const { cursor } = this;
    const next = cursor.peek();
    const startsCall =
      next.kind === 'word' && cursor.after(next).text === '(' && !isForeignOperator(next);
    return cursor.take(...AGGREGATE_WORDS) || startsCall ? this.items() : [];
  }

  private count(): StageBody {
    const { cursor } = this;
    const open = cursor.take('(');
    const isBare = !open || (cursor.take('*'), cursor.take(')')) !== undefined;
    const rest = cursor.take('as', 'by');
    const span = cursor.spanFrom(this.word);
    if (!isBare)
      throw new SyntaxFault(
        span,
        'The count command takes no argument.',
        'Write aggregate count(field).',
      );
    if (rest?.text === 'by')
      throw new SyntaxFault(
        span,
        'Counting by a field is one word.',
        'Write countby field.',
        replacing(span, 'countby'),
      );
    if (rest)
      throw new SyntaxFault(
        span,
        'The count command names its result with "into".',
        'Write count into name.',
        replacing(span, 'count into'),
      );
    if (open && (!cursor.at('into') || cursor.slice(span).includes('*'))) {
      throw new SyntaxFault(
        span,
        'As a stage, count has no brackets.',
        'Write count, or count into name.',
        replacing(span, 'count'),
      );
    }
    return { kind: 'countby', keys: [], target: this.into() };
  }

  /** A whole expression would swallow what follows, as in `top 5 -x`. */
  private leadingCount(): Expression {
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

  private preserves(): boolean {
    const { cursor } = this;
    if (!cursor.take('original')) return false;
    return (
      (cursor.take('preserve', 'discard') ?? cursor.fail('"preserve" or "discard"', this.syntax))
        .text === 'preserve'
    );
  }

  private subquery(): Query {
    const open = this.cursor.take('(|', '(') ?? this.cursor.fail('a subquery', this.syntax);
    const query = pipeline(this.cursor);
    return this.keyword(open.text === '(' ? ')' : '|)') && query;
  }

  private join(): StageBody {
    const { cursor } = this;
    const type = cursor.take('left', 'inner', 'full', 'cross', 'right');
    if (type?.text === 'right')
      cursor.doubt(
        type,
        'A right join is not documented.',
        'Swap the two sides, and use a left join.',
      );
    const query = this.subquery();
    const on = cursor.take('on') && this.value();
    const using = !on && cursor.take('using') ? cursor.list(() => keypath(cursor)) : [];
    if (!on && using.length === 0 && type?.text !== 'cross')
      cursor.fail('"on" or "using"', this.syntax);
    if (cursor.at('|', '|)', ')', '')) {
      throw new SyntaxFault(
        this.word,
        'This join does not say where the other row goes.',
        'End it with: into name',
      );
    }
    return {
      kind: 'join',
      type: type?.text ?? 'left',
      query,
      on,
      using,
      target: this.fieldAfter('into'),
    };
  }
}

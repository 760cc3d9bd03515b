import { replacing, SyntaxFault } from '../../source/findings/diagnostic.js';
import type { Expression, Field, StageBody, Word } from '../ast.js';
import type { Command } from '../commands.js';
import { ClauseReader } from './clauses.js';
import type { Cursor } from './cursor.js';
import { argumentList, call } from './expressions.js';
import { keypath } from './fields.js';
import { pipeline } from './pipeline.js';

/** Reads what follows a command's word. */
export function readStage(cursor: Cursor, { name, syntax }: Command, word: Word): StageBody {
  return new StageReader(cursor, syntax, word).read(name);
}

class StageReader extends ClauseReader {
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
        cursor.warn(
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
        cursor.warn(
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

  private create(): StageBody {
    const { cursor } = this;
    const first = this.value();
    this.refuseAssignment(first, (name, assigned) => `${name} from ${assigned}`);
    const isNamedFirst = first.kind === 'field' && !cursor.at('as');
    const assignment = isNamedFirst
      ? { target: first, value: this.valueAfter('from') }
      : { value: first, target: this.fieldAfter('as') };
    if (cursor.at(',')) {
      throw new SyntaxFault(
        cursor.peek(),
        'create sets one field.',
        'Use a stage for each: create a from x | create b from y.',
      );
    }
    return { kind: 'create', ...assignment, policies: this.policies() };
  }

  private extract(): StageBody {
    const { cursor } = this;
    const value = this.value();
    const target = this.fieldAfter('into');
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

  private count(): StageBody {
    const { cursor } = this;
    const open = cursor.take('(');
    if (open) cursor.take('*');
    const isBare = !open || cursor.take(')') !== undefined;
    const rest = cursor.take('as', 'by');
    const span = cursor.spanFrom(this.word);
    if (!isBare) {
      throw new SyntaxFault(
        span,
        'The count command takes no argument.',
        'Write aggregate count(field).',
      );
    }
    if (rest?.text === 'by') {
      throw new SyntaxFault(
        span,
        'Counting by a field is one word.',
        'Write countby field.',
        replacing(span, 'countby'),
      );
    }
    if (rest) {
      throw new SyntaxFault(
        span,
        'The count command names its result with "into".',
        'Write count into name.',
        replacing(span, 'count into'),
      );
    }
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

  private join(): StageBody {
    const { cursor } = this;
    const type = cursor.take('left', 'inner', 'full', 'cross', 'right');
    if (type?.text === 'right') {
      cursor.warn(
        type,
        'A right join is not documented.',
        'Swap the two sides, and use a left join.',
      );
    }
    const query = this.subquery();
    const on = cursor.take('on') && this.value();
    const using = !on && cursor.take('using') ? cursor.list(() => keypath(cursor)) : [];
    if (!on && using.length === 0 && type?.text !== 'cross') {
      cursor.fail('"on" or "using"', this.syntax);
    }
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

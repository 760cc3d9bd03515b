import { CxError } from '../../source/findings/errors.js';
import { Report } from '../analysis/context.js';
import { columnsOf } from '../analysis/scope.js';
import { checkQuery } from '../analysis/stages.js';
import {
  datasetOf,
  type Expression,
  type Ordering,
  type Query,
  type Stage,
  type Timeframe,
} from '../ast.js';
import { parseLucene } from '../lucene.js';
import { NANOS_PER } from '../time.js';
import { compileEdit } from './editing.js';
import {
  Execution,
  requireRoom,
  type Environment,
  type NanoRange,
  type Sink,
} from './environment.js';
import { compile, type Compilation } from './expressions.js';
import { projecting } from './grouping.js';
import { joining, stitching } from './joining.js';
import { compileLucene } from './lucene.js';
import { deduplicating, detached, limiting, sorting, type SortKey } from './ordering.js';
import { dataOf, valueIn, withField, type DataRow } from './rows.js';
import {
  toBool,
  toInterval,
  toNumber,
  toText,
  toTimestamp,
  unsupported,
  type Value,
} from './values.js';

const AROUND = 30n * NANOS_PER.m;

/** Gives each row of the result to `emit` as soon as it is known, until that returns false. */
export function runQuery(
  query: Query,
  environment: Environment,
  emit: (row: DataRow) => boolean,
  limit = Infinity,
): void {
  new Runner(new Execution(environment)).run(
    query,
    limiting(limit, { push: emit, end: () => undefined }),
    limit,
  );
}

/** A test of one row, such as a policy's DPXL. */
export function compileCondition(
  condition: Expression,
  environment: Environment,
): (row: DataRow) => boolean {
  const evaluate = compile(condition, new Runner(new Execution(environment)).compilation);
  return (row) => toBool(evaluate(row)) === true;
}

const refuse = (message: string): never => {
  throw new CxError('invalid', 'query-failed', message);
};

class Runner {
  readonly compilation: Compilation;

  constructor(private readonly execution: Execution) {
    this.compilation = { execution, subquery: (query) => this.valuesOf(query) };
  }

  run(query: Query, last: Sink, limit = Infinity): void {
    const { environment } = this.execution;
    const { stages } = query;
    const sink = stages.reduceRight((next, stage, index) => {
      const following = stages[index + 1];
      return this.sinkFor(stage, next, following ? this.rowsWantedBy(following) : limit);
    }, last);
    const timeframe = stages[0]?.kind === 'source' ? stages[0].timeframe : undefined;
    const scan = environment.dataset(datasetOf(query, environment.defaultSource));
    scan(this.rangeOf(timeframe), (row) => {
      this.execution.tick();
      return sink.push(row);
    });
    sink.end();
  }

  private rowsWantedBy(stage: Stage): number {
    return stage.kind === 'limit' ? this.count(stage.count) : Infinity;
  }

  /** `most` is how many of the stage's rows will be used. */
  private sinkFor(stage: Stage, next: Sink, most: number): Sink {
    const { compilation, execution } = this;
    const passing = (push: Sink['push']): Sink => ({ push, end: () => next.end() });
    switch (stage.kind) {
      case 'source':
        if (stage.args.length > 0) throw unsupported("a source's parameters");
        return next;
      case 'filter':
      case 'block': {
        const evaluate = compile(stage.condition, compilation);
        const keeps = stage.kind === 'filter';
        return passing((row) => (toBool(evaluate(row)) === true) !== keeps || next.push(row));
      }
      case 'lucene': {
        const { root, diagnostics } = parseLucene(toText(this.constant(stage.text)) ?? '');
        const test = compileLucene(root ?? refuse(diagnostics[0]?.message ?? ''));
        return passing((row) => !test(row) || next.push(row));
      }
      case 'limit':
        return limiting(this.count(stage.count), next);
      case 'orderby':
        return sorting(this.sortKeys(stage.orderings), next, most);
      case 'dedupeby':
        return deduplicating(
          stage.keys.map((key) => compile(key, compilation)),
          stage.keep ? this.count(stage.keep) : 1,
          this.sortKeys(stage.orderings),
          next,
        );
      case 'choose':
      case 'distinct':
      case 'groupby':
      case 'multigroupby':
      case 'countby':
      case 'top':
      case 'bottom':
        return projecting(stage, compilation, next);
      case 'explode': {
        const evaluate = compile(stage.value, compilation);
        return passing((row) => {
          const items = evaluate(row);
          const base = stage.preserve
            ? row
            : { data: {}, metadata: row.metadata, labels: row.labels };
          if (!Array.isArray(items)) return true;
          return items.every((item) => {
            execution.countMade();
            return next.push(withField(base, stage.target, item));
          });
        });
      }
      case 'join':
        return joining(stage, this.rowsOf(stage.query), execution, next);
      case 'stitch':
        return stitching(stage, this.rowsOf(stage.query), next);
      case 'union': {
        let isWanted = true;
        return {
          push: (row) => (isWanted = next.push(row)),
          end: () => (isWanted ? this.run(stage.query, next) : next.end()),
        };
      }
      case 'unknown':
        throw unsupported(`the command ${stage.command.text}`);
      default: {
        const edit = compileEdit(stage, compilation);
        return passing((row) => next.push(edit(row)));
      }
    }
  }

  private rowsOf(query: Query): DataRow[] {
    const rows: DataRow[] = [];
    this.run(query, {
      push(row) {
        rows.push(detached(row));
        requireRoom(rows.length);
        return true;
      },
      end: () => undefined,
    });
    return rows;
  }

  /** Bare values if the query has one output, and otherwise an object for each row. */
  private valuesOf(query: Query): Value[] {
    const [only, ...others] = columnsOf(checkQuery(query, new Report(''))) ?? [];
    return this.rowsOf(query).map((row) =>
      valueIn(dataOf(row), only && others.length === 0 ? only.keys : []),
    );
  }

  private sortKeys(orderings: Ordering[]): SortKey[] {
    return orderings.map(({ value, descending }) => ({
      evaluate: compile(value, this.compilation),
      descending,
    }));
  }

  private constant(node: Expression): Value {
    return compile(node, this.compilation)({ data: {} });
  }

  private count(node: Expression): number {
    const count = toNumber(this.constant(node)) ?? NaN;
    return Number.isInteger(count) && count >= 0
      ? count
      : refuse('A number of rows must be a whole number, and not negative.');
  }

  private rangeOf(timeframe: Timeframe | undefined): NanoRange | undefined {
    const { range, now } = this.execution.environment;
    const time = (node: Expression): bigint =>
      toTimestamp(this.constant(node))?.nanos ?? refuse('A time frame needs a fixed time.');
    const length = (node: Expression): bigint =>
      toInterval(this.constant(node))?.nanos ?? refuse('A time frame needs a fixed interval.');
    switch (timeframe?.kind) {
      case undefined:
        return range;
      case 'between':
        return { start: time(timeframe.from), end: time(timeframe.to) };
      case 'last':
        return { start: now - length(timeframe.interval), end: now + 1n };
      case 'around': {
        const middle = time(timeframe.time);
        const reach = timeframe.interval ? length(timeframe.interval) : AROUND;
        return { start: middle - reach, end: middle + reach };
      }
      case 'timeshifted': {
        const shift = length(timeframe.interval);
        return range
          ? { start: range.start + shift, end: range.end + shift }
          : refuse('timeshifted needs a range to shift; give one with --start.');
      }
    }
  }
}

import { childrenOf, type Expression, type StageOf } from '../ast.js';
import { outputsOf, type Output, type Projection } from '../outputs.js';
import { isAggregation } from '../signatures.js';
import { compileAggregation, type Accumulator } from './aggregations.js';
import { keyOf } from './compare.js';
import { requireRoom, type Sink } from './environment.js';
import { compile, type Compilation } from './expressions.js';
import { limiting, sorting } from './ordering.js';
import { dataOf, valueIn, withValue, type DataRow } from './rows.js';
import type { Value } from './values.js';

/** The stages that replace every field. */
export function projecting(stage: Projection, compilation: Compilation, next: Sink): Sink {
  const outputs = outputsOf(stage);
  const sortedBy = (columns: Output[], descending: boolean, after: Sink, most?: number): Sink =>
    sorting(
      columns.map(({ keys }) => ({ evaluate: (row) => valueIn(row.data, keys), descending })),
      after,
      most,
    );
  if (stage.kind === 'multigroupby') return multigrouping(stage, outputs, compilation, next);

  let sink = next;
  if (stage.kind === 'countby' && stage.order) {
    sink = sortedBy(outputs.slice(-1), stage.order === 'desc', next);
  }
  if (stage.kind === 'top' || stage.kind === 'bottom') {
    const count = Number(compile(stage.count, compilation)({ data: {} }));
    sink = sortedBy(
      outputs.slice(stage.items.length),
      stage.kind === 'top',
      limiting(count, next),
      count,
    );
  }
  return outputs.every(({ role }) => role === 'plain')
    ? choosing(outputs, compilation, sink)
    : grouping(outputs, compilation, sink);
}

function documentOf(outputs: Output[], values: Value[]): Value {
  return outputs.reduce<Value>(
    (document, { keys }, index) => withValue(document, keys, values[index] ?? null),
    {},
  );
}

function choosing(outputs: Output[], compilation: Compilation, next: Sink): Sink {
  const evaluators = outputs.map(({ value }) => compile(value, compilation));
  return {
    push: (row) =>
      next.push({
        data: documentOf(
          outputs,
          evaluators.map((evaluate) => evaluate(row)),
        ),
        metadata: row.metadata,
        labels: row.labels,
      }),
    end: () => next.end(),
  };
}

const readsRow = (node: Expression): boolean =>
  node.kind === 'field' || (!isAggregation(node) && childrenOf(node).some(readsRow));

function grouping(outputs: Output[], compilation: Compilation, next: Sink): Sink {
  const accumulators: Accumulator[] = [];
  const inList: Compilation = {
    ...compilation,
    aggregate: (call) => accumulators.push(compileAggregation(call, compilation)) - 1,
  };
  const keys = outputs
    .filter(({ role }) => role === 'key')
    .map(({ value }) => compile(value, compilation));
  const aggregates = outputs.map(({ value, role }) =>
    role === 'key' ? undefined : compile(value, inList),
  );
  const keepsFirst = outputs.some(({ value, role }) => role !== 'key' && readsRow(value));

  const groups = new Map<string, number>();
  // The keys of every group, one after another.
  const keyValues: Value[] = [];
  // Kept only if an aggregate's expression also reads a key.
  const firstRows: DataRow[] = [];
  const open = (id: string, key: Value[], row?: DataRow): number => {
    const group = groups.size;
    requireRoom(groups.set(id, group).size);
    keyValues.push(...key);
    if (keepsFirst && row) firstRows.push({ ...row, data: dataOf(row), source: undefined });
    return group;
  };
  // With no keys there is one row, even for no input.
  if (keys.length === 0) open('', []);

  return {
    push(row) {
      const key = keys.map((evaluate) => evaluate(row));
      // Joining makes one flat string, where adding would keep every part.
      const id = key.map(keyOf).join();
      const group = groups.get(id) ?? open(id, key, row);
      for (const accumulator of accumulators) accumulator.add(group, row);
      return true;
    },
    end() {
      const count = groups.size;
      // The next stage may need the memory.
      groups.clear();
      for (let group = 0; group < count; group++) {
        const results = accumulators.map((accumulator) => accumulator.result(group));
        const row: DataRow = { data: {}, ...firstRows[group], aggregates: results };
        let position = group * keys.length;
        const values = aggregates.map((evaluate) =>
          evaluate ? evaluate(row) : (keyValues[position++] ?? null),
        );
        if (!next.push({ data: documentOf(outputs, values) })) break;
      }
      next.end();
    },
  };
}

function multigrouping(
  { sets }: StageOf<'multigroupby'>,
  outputs: Output[],
  compilation: Compilation,
  next: Sink,
): Sink {
  const nulls = documentOf(outputs, []);
  const filling: Sink = {
    push: ({ data }) =>
      next.push({
        data: outputs.reduce(
          (document, { keys }) => withValue(document, keys, valueIn(data, keys)),
          nulls,
        ),
      }),
    end: () => undefined,
  };
  const bySet = sets.map((set) =>
    outputs.filter(({ value, role }) => role !== 'key' || set.some((item) => item.value === value)),
  );
  const distinct = new Map(
    bySet.map((ours) => [
      ours
        .map(({ keys }) => keyOf(keys))
        .sort()
        .join(),
      ours,
    ]),
  );
  const sinks = [...distinct.values()].map((ours) => grouping(ours, compilation, filling));
  return {
    push: (row) => sinks.every((sink) => sink.push(row)),
    end() {
      for (const sink of sinks) sink.end();
      next.end();
    },
  };
}

import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { analyzeDataprime } from '../../src/dataprime/analyze.js';
import { keyOf } from '../../src/dataprime/engine/compare.js';
import type { Dataset } from '../../src/dataprime/engine/environment.js';
import { rowFrom } from '../../src/dataprime/engine/rows.js';
import { runQuery } from '../../src/dataprime/engine/run.js';
import { toJson, type Value } from '../../src/dataprime/engine/values.js';
import { parseExactJson, stringifyExactJson } from '../../src/util/exact-json.js';
import { suite, type Suite } from './suite.js';

interface Example {
  id: string;
  query: string;
  input?: unknown[] | null;
  output?: unknown[] | null;
  /** The output for any one row. */
  constantOutput?: unknown[];
  datasets?: Record<string, unknown[]>;
}

/** Rows may come in any order unless the query sorts them. */
function faultInOutput({
  query,
  input,
  output,
  constantOutput,
  datasets = {},
}: Example): string | undefined {
  const { root } = analyzeDataprime(query);
  if (!root) return 'it does not parse';
  const rows: unknown[] = [];
  const dataset =
    (name: string): Dataset =>
    (_, visit) =>
      (datasets[name] ?? input ?? [{}]).every((value) => visit(rowFrom(value)));
  runQuery(
    root,
    { dataset, defaultSource: 'logs', now: 0n },
    (row) => rows.push(toJson(row.data)) > 0,
  );
  const isSorted = root.stages.at(-1)?.kind === 'orderby';
  const [actual, expected] = [rows, output ?? constantOutput ?? []].map((list) =>
    isSorted ? list : list.toSorted((a, b) => (keyOf(a as Value) < keyOf(b as Value) ? -1 : 1)),
  );
  return isDeepStrictEqual(actual, expected) ? undefined : `it gives ${stringifyExactJson(rows)}`;
}

export function dataprimeSuites(path: string): Suite[] {
  const examples = readFileSync(path, 'utf8').trim().split('\n').map(parseExactJson) as Example[];
  return [
    suite(
      'DataPrime examples parse and type-check with no error',
      examples,
      ({ query }) =>
        analyzeDataprime(query).diagnostics.find(({ level }) => level === 'error')?.message,
    ),
    suite(
      'DataPrime examples give their documented output',
      examples.filter(({ input, output }) => input && output),
      faultInOutput,
    ),
    suite(
      'DataPrime examples without input give their documented constant',
      examples.filter(({ constantOutput }) => constantOutput),
      faultInOutput,
    ),
  ];
}

import { existsSync } from 'node:fs';
import { analyzeDataprime } from '../../dataprime/analyze.js';
import { datasetOf } from '../../dataprime/ast.js';
import { asFindings } from '../../dataprime/check-text.js';
import type { Dataset } from '../../dataprime/engine/environment.js';
import { dataOf, type DataRow } from '../../dataprime/engine/rows.js';
import { runQuery } from '../../dataprime/engine/run.js';
import { obstaclesTo } from '../../dataprime/engine/runnable.js';
import { toJson } from '../../dataprime/engine/values.js';
import { nanosOf } from '../../dataprime/time.js';
import type { TimeRange } from '../../util/duration.js';
import { CxError, UsageError, FindingsError } from '../../source/findings/errors.js';
import { fileDataset } from '../../telemetry/row-files.js';
import { DocumentWriter } from '../output/document-writer.js';
import { findingsText } from '../output/findings-text.js';
import type { Session } from '../session.js';

export interface LocalQuery {
  /** `FILE` or `NAME=FILE`. */
  inputs: string[];
  source?: string;
  range?: TimeRange;
  limit?: number;
}

/** Runs DataPrime on files and prints the documents as they come. */
export function printLocalQuery(
  session: Session,
  text: string,
  { inputs, source = 'logs', range, limit }: LocalQuery,
): void {
  const analysis = analyzeDataprime(text);
  const obstacles = obstaclesTo(analysis);
  const { file, findings } = asFindings(
    text,
    obstacles.length > 0 ? obstacles : analysis.diagnostics,
  );
  if (!analysis.root || obstacles.length > 0) throw new FindingsError(findings, [file]);
  session.terminal.explain(findingsText(findings, [file], session.terminal.paintNote));

  const output = new DocumentWriter(session.printer);
  const environment = {
    dataset: datasetsIn(inputs, datasetOf(analysis.root, source), () => output.flush()),
    defaultSource: source,
    now: nanosOf(new Date()),
    range: range && { start: nanosOf(range.start), end: nanosOf(range.end) },
  };
  runQuery(analysis.root, environment, (row) => output.write(toJson(dataOf(row))), limit);
  output.end();
}

/** A file without a name is the query's own source, or else `logs`. */
function datasetsIn(
  inputs: string[],
  main: string,
  beforeWaiting: () => void,
): (name: string) => Dataset {
  const named = inputs.map((input) => {
    const [, name, path = input] =
      (existsSync(input) ? undefined : /^([\w./-]+)=(.+)$/.exec(input)) ?? [];
    const mayBeTable = name !== undefined;
    if (path !== '-') return { name, dataset: fileDataset(path, { mayBeTable }) };
    return { name, dataset: once(fileDataset(path, { mayBeTable, beforeRead: beforeWaiting })) };
  });
  const bare = (name: string): string => name.replace(/^(default\/)?(enrichments\/)?/, '');
  const fallback = named.some(({ name }) => name !== undefined && bare(name) === bare(main))
    ? 'logs'
    : main;
  return (wanted) => {
    const parts = named.filter(({ name = fallback }) => bare(name) === bare(wanted));
    if (parts.length === 0)
      throw new CxError(
        'usage',
        'unknown-dataset',
        `No input is named "${wanted}".`,
        `Add --input ${wanted}=FILE.`,
      );
    return (range, visit) => {
      let isWanted = true;
      for (const { dataset } of parts)
        if (isWanted) dataset(range, (row: DataRow) => (isWanted = visit(row)));
    };
  };
}

function once(dataset: Dataset): Dataset {
  let isSpent = false;
  return (range, visit) => {
    if (isSpent)
      throw new UsageError(
        'This query reads its input twice, and stdin can be read only once.',
        'Save it to a file first.',
      );
    isSpent = true;
    dataset(range, visit);
  };
}

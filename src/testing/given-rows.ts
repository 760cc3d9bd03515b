import { located, type Located } from '../dashboard/layout.js';
import { detached } from '../dataprime/engine/ordering.js';
import { rowFrom, type DataRow } from '../dataprime/engine/rows.js';
import { Timestamp } from '../dataprime/engine/values.js';
import { CxError } from '../source/findings/errors.js';
import { fileDataset, timeOf } from '../telemetry/row-files.js';
import { parseDuration } from '../util/duration.js';
import { setOwn, type JsonObject } from '../util/json.js';
import type { TestRows } from './format.js';
import type { TestFile } from './test-file.js';

const MOST_COPIES = 100_000;
const NANOS_PER_MS = 1_000_000n;

export interface GivenRow {
  row: DataRow;
  /** For a row without a time of its own. */
  secondsAgo: number;
}

export function givenRows(
  { node, pointer }: Located<TestRows | undefined>,
  tests: TestFile,
): GivenRow[] {
  if (typeof node !== 'string')
    return located(node, pointer).flatMap((row) => inlineRows(row, tests));
  const rows: GivenRow[] = [];
  try {
    fileDataset(tests.pathTo(node))(
      undefined,
      (row) => rows.push({ row: detached(row), secondsAgo: 0 }) > 0,
    );
  } catch (error) {
    throw error instanceof CxError
      ? tests.refusal({ pointer, message: error.message, help: error.help })
      : error;
  }
  return rows;
}

function inlineRows({ node, pointer }: Located<JsonObject>, tests: TestFile): GivenRow[] {
  const { $ago = '0s', $count = 1, ...fields } = node;
  const secondsAgo = typeof $ago === 'string' ? parseDuration($ago) : undefined;
  if (secondsAgo === undefined)
    throw tests.refusal({
      pointer: `${pointer}/$ago`,
      message: '$ago must be a duration, such as 5m.',
    });
  if (
    typeof $count !== 'number' ||
    !Number.isInteger($count) ||
    $count < 0 ||
    $count > MOST_COPIES
  ) {
    throw tests.refusal({
      pointer: `${pointer}/$count`,
      message: `$count must be a whole number, up to ${MOST_COPIES}.`,
    });
  }
  const row = rowFrom('userData' in fields ? { metadata: {}, ...fields } : sortedByRoot(fields));
  return Array.from({ length: $count }, () => ({ row, secondsAgo }));
}

function sortedByRoot(fields: JsonObject): Record<'metadata' | 'labels' | 'userData', JsonObject> {
  const row = { metadata: {}, labels: {}, userData: {} };
  for (const [key, value] of Object.entries(fields)) {
    const [, root, name = key] = /^\$([ml])\.(.+)/.exec(key) ?? [];
    const part = root === 'm' ? row.metadata : row.labels;
    setOwn(root ? part : row.userData, name, value);
  }
  return row;
}

/** Just after the last row that has a time of its own. */
export function endOf(rows: GivenRow[]): Date | undefined {
  const times = rows.flatMap(({ row }) => timeOf(row)?.nanos ?? []);
  const last = times.reduce((latest, time) => (time > latest ? time : latest), 0n);
  return times.length > 0 ? new Date(Number(last / NANOS_PER_MS) + 1) : undefined;
}

export function placedInTime(rows: GivenRow[], now: Date): DataRow[] {
  return rows.map(({ row, secondsAgo }) => {
    if (timeOf(row)) return row;
    // A range leaves its end out.
    const timestamp = new Timestamp(
      BigInt(now.getTime() - Math.round(secondsAgo * 1000) - 1) * NANOS_PER_MS,
    );
    return { ...row, metadata: { ...row.metadata, timestamp } };
  });
}

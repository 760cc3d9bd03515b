import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { compared, CX, measure, sideBySide, type Benchmark } from './measure.js';

const LINES = 1_000_000;
const BATCH = 10_000;
const QUERY =
  "filter status >= 500 && service != 'search' | groupby service, route aggregate count() as n, avg(ms) as ms";

/** The fastest plain way that we know: big blocks, split at line ends. */
const READ_AND_PARSE = `let rest = '';
require('fs').createReadStream('logs.jsonl', 'utf8').on('data', (block) => {
  const lines = (rest + block).split('\\n');
  rest = lines.pop();
  for (const line of lines) JSON.parse(line);
});`;

export const localQuery: Benchmark = async (folder) => {
  const line = (n: number): string =>
    JSON.stringify({
      time: new Date(1.7e12 + n * 50).toISOString(),
      service: ['cart', 'pay', 'search', 'mail', 'auth'][n % 5],
      route: `/v1/thing/${n % 23}`,
      status: n % 3 === 0 ? 503 : 200,
      ms: (n * 37) % 900,
      message: `request ${n} completed`,
    });
  for (let from = 0; from < LINES; from += BATCH) {
    appendFileSync(
      join(folder, 'logs.jsonl'),
      Array.from({ length: BATCH }, (_, index) => `${line(from + index)}\n`).join(''),
    );
  }
  const [ours, theirs] = await sideBySide(
    () => measure(folder, [CX, 'dataprime', 'query', QUERY, '--input', 'logs.jsonl']),
    () => measure(folder, ['-e', READ_AND_PARSE]),
    3,
  );
  return [
    `filter and groupby over ${LINES} lines: ${compared(ours, theirs, 'reading and JSON.parse')}`,
  ];
};

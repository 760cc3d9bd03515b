import { Client } from '../coralogix/client.js';
import type { Located } from '../dashboard/layout.js';
import { startQueryServer } from '../sandbox/query-server.js';
import type { TestCase } from './format.js';
import { endOf, givenRows, placedInTime } from './given-rows.js';
import { givenSeries } from './given-series.js';
import type { TestFile } from './test-file.js';

/** The same on every run, and at the start of a day, so that buckets and subqueries line up. */
export const VIEWED_AT = new Date('2026-01-01T00:00:00Z');

/** A tenant on this machine that has one test's data and nothing else. */
export interface Stage {
  client: Client;
  now: Date;
  close: () => Promise<void>;
}

export async function stageFor(test: Located<TestCase>, tests: TestFile): Promise<Stage> {
  const { node, pointer } = test;
  const logs = givenRows({ node: node.logs, pointer: `${pointer}/logs` }, tests);
  const spans = givenRows({ node: node.spans, pointer: `${pointer}/spans` }, tests);
  const now = endOf([...logs, ...spans]) ?? VIEWED_AT;
  const server = await startQueryServer({
    series: givenSeries(test, tests, now),
    logs: placedInTime(logs, now),
    spans: placedInTime(spans, now),
  });
  const client = new Client(
    { profile: 'test', baseUrl: server.url, apiKey: 'dashboard-test-key' },
    { unpaced: true },
  );
  return { client, now, close: () => server.close() };
}

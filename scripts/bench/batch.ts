import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Client } from '../../src/coralogix/client.js';
import { discoverService } from '../../src/discover/discover.js';
import type { Snapshot } from '../../src/telemetry/snapshot.js';
import type { Verification } from '../../src/verify/report.js';
import { verifyDashboard } from '../../src/verify/verify.js';
import { loadInputs } from '../../src/workspace/inputs.js';
import type { Benchmark } from './measure.js';
import { slowSandbox } from './slow-sandbox.js';

const COUNT = 120;
const MISSPELT = 57;
const SERVICES = ['checkout', 'catalog'];
const SHAPES = [
  ['gauge', 'count into n'],
  ['lineChart', 'groupby roundTime($m.timestamp, 1m) as t aggregate avg(duration_ms) as ms'],
  ['pieChart', 'groupby route aggregate count() as n'],
  ['dataTable', 'choose route, status, message | limit 20'],
  ['dataTable', 'orderby duration_ms desc | limit 10'],
] as const;

function widgetAt(index: number): object {
  const [type, end] = SHAPES[index % SHAPES.length] ?? SHAPES[0];
  const service = `$l.applicationname == '${SERVICES[index % SERVICES.length]}'`;
  const field = index === MISSPELT ? 'duraton_ms' : 'duration_ms';
  const dataprime = `source logs | filter ${service} && env == 'prod' && ${field} > ${index} | ${end}`;
  return { title: `W${index}`, type, dataprime };
}

const sameOrNot = (one: unknown, other: unknown): string =>
  isDeepStrictEqual(one, other) ? 'the same' : 'DIFFERENT';

/** It counts requests, so neither side is paced: one at a time would wait for minutes. */
export const verifyBatched: Benchmark = async (folder) => {
  const path = join(folder, 'logs.yaml');
  const widgets = Array.from({ length: COUNT }, (_, index) => widgetAt(index));
  const plan = { version: 1, name: 'Many - Logs', time: '1h', sections: [{ widgets }] };
  writeFileSync(path, JSON.stringify(plan));
  const now = new Date();
  const sandbox = await slowSandbox(0);
  async function counting<T>(
    batch: boolean,
    work: (client: Client) => Promise<T>,
  ): Promise<[T, number]> {
    const credentials = { profile: 'bench', baseUrl: sandbox.url, apiKey: 'bench' };
    const before = sandbox.dataprimeRequests;
    const result = await work(new Client(credentials, { batch, unpaced: true }));
    return [result, sandbox.dataprimeRequests - before];
  }
  const verify = (client: Client): Promise<Verification[]> =>
    Promise.all(loadInputs([path]).map((loaded) => verifyDashboard(client, loaded, { now })));
  const discover = (client: Client): Promise<Snapshot> => discoverService(client, 'checkout');
  const [batched, few] = await counting(true, verify);
  const [single, many] = await counting(false, verify);
  const [snapshot, unions] = await counting(true, discover);
  const [snapshotAlone, queries] = await counting(false, discover);
  await sandbox.close();
  const failed = batched
    .flatMap(({ queries }) => queries)
    .filter(({ status }) => status !== 'pass');
  return [
    `${COUNT} DataPrime widgets, ${failed.length} not passing: ${few} requests; with --no-batch ${many}; the verdicts are ${sameOrNot(batched, single)}`,
    `discover: ${unions} requests; with --no-batch ${queries}; the snapshots are ${sameOrNot(snapshot, snapshotAlone)}`,
  ];
};

import { join } from 'node:path';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll } from 'vitest';
import { describeLiveRule, verifier } from '../support/verifying.js';

const ROWS = [{ user: 'ann', http: { status: 200 }, note: '{"a":1}' }, { user: 'bob' }];

const folder = mkdtempSync(join(tmpdir(), 'cx-null-tests-'));
const logs = join(folder, 'logs.jsonl');
writeFileSync(logs, ROWS.map((row) => JSON.stringify(row)).join('\n'));
afterAll(() => rmSync(folder, { recursive: true }));

const verify = verifier(() => ({ logs }));
const gauge = (stages) => ({ widget: { dataprime: `source logs | ${stages}` } });

describeLiveRule(verify, 'dataprime/null-object', {
  fires: [
    { ...gauge('filter http != null | count'), says: '$d.http.status', underlines: 'http' },
    { ...gauge('aggregate count_if(null != http) as n'), says: 'holds an object' },
    {
      widget: { type: 'dataTable', dataprime: 'source logs | filter http != null' },
      says: 'holds an object',
      status: 'empty',
    },
  ],
  silent: [
    gauge('filter http.status != null | count'),
    gauge('filter note != null | count'),
    gauge('aggregate count_if(user == null) as n'),
  ],
});

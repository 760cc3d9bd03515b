import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { describeLiveRule, verifier } from '../../support/verifying.js';

const NOW = Math.floor(Date.now() / 60_000) * 60;
const SERIES = [
  'calls{app="order",version="1",code="2xx",pod="web-7d9f",route="/files/*"}',
  'calls{app="orders",version="2",code="4xx",pod="api-66b1",route="/pay"}',
  'errors{app="orders"}',
];
const dir = mkdtempSync(join(tmpdir(), 'cx-'));
afterAll(() => rmSync(dir, { recursive: true }));

const verify = verifier(() => {
  const lines = SERIES.flatMap((series) => [-60, 0, 60].map((at) => `${series} 1 ${NOW + at}`));
  writeFileSync(join(dir, 'metrics'), [...lines, '# EOF\n'].join('\n'));
  return { metrics: join(dir, 'metrics') };
});
const orZero = (selector) => ({ promql: `sum(${selector}) or vector(0)` });

describeLiveRule(verify, 'query/unknown-value', {
  fires: [
    { widget: orZero('calls{code="500"}'), says: 'mean 5xx?' },
    { widget: orZero('calls{code=~"5[0-9][0-9]"}'), says: 'mean 5..?' },
    { widget: orZero('calls{pod=~"web"}'), says: 'mean web.*?' },
    { widget: orZero('calls{pod!~"web-*"}'), says: 'mean web-.*?' },
  ],
  silent: [
    { name: 'a sibling that has no errors yet', widget: orZero('errors{app="order"}') },
    { widget: orZero('calls{code="5xx"}') },
    { widget: orZero('calls{code=~"5.."}') },
    { widget: orZero('calls{version!="canary"}') },
    { widget: orZero('calls{route!="/static/*"}') },
    { widget: orZero('calls{pod!~"job-.*"}') },
  ],
});

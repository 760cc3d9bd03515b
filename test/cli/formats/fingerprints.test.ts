import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../../support/cx.js';
import { build, planOf } from '../../support/dashboards.js';

const gauge = (promql) => ({ type: 'gauge', promql });
const JOBS = gauge('sum(increase(jobs_total[5m]))');
const ORDERS = gauge('sum(increase(orders_total[5m]))');
const TWICE = gauge('sum(increase(a_total[5m])) + sum(increase(a_total[5m]))');

describe.each([
  ['gitlab', (json) => json.map(({ fingerprint }) => fingerprint)],
  [
    'sarif',
    (json) => json.runs[0].results.map((each) => each.partialFingerprints['findingHash/v1']),
  ],
])('a fingerprint in %s', (format, read) => {
  async function fingerprints(files, path = '.', options = {}) {
    const { cx } = workspace(files);
    return read((await cx(`dashboards check ${path} -o ${format}`, options)).json);
  }

  it.each([
    ['a.yaml', (widgets) => planOf(widgets)],
    ['a.json', (widgets) => build(planOf(widgets))],
  ])('stays when its line moves in %s, and a finding like it comes first', async (name, fileOf) => {
    const before = await fingerprints({ [name]: fileOf([JOBS]) }, name);
    const after = await fingerprints({ [name]: fileOf([ORDERS, JOBS]) }, `./${name}`);
    expect(before).toHaveLength(1);
    expect(after).toEqual([expect.not.stringContaining(before[0]), before[0]]);
  });

  it('differs for identical lines, within a line and between files', async () => {
    const all = await fingerprints({
      'a.yaml': planOf([JOBS, JOBS, TWICE]),
      'b.yaml': planOf([JOBS], { id: 'b'.repeat(21) }),
    });
    expect(all.length).toBeGreaterThanOrEqual(4);
    expect(new Set(all).size).toBe(all.length);
  });

  it('needs no file', async () => {
    const all = await fingerprints({}, '-', { stdin: JSON.stringify(planOf([JOBS, JOBS])) });
    expect(new Set(all).size).toBe(2);
  });

  it('is given to a file that is too large to read', async () => {
    const { cx, dir } = workspace({ 'a.yaml': planOf(JOBS), 'b.yaml': planOf(JOBS) });
    truncateSync(join(dir, 'b.yaml'), 2 ** 28);
    const { json } = await cx(`dashboards check a.yaml b.yaml -o ${format}`);
    expect(new Set(read(json)).size).toBe(2);
  });
});

import { expect, it } from 'vitest';
import { workspace } from '../../support/cx.js';
import { planOf } from '../../support/dashboards.js';
import { readPage } from '../../support/examples.js';
import { tenant } from '../../support/servers.js';

const WINDOW = { type: 'gauge', promql: 'sum(increase(jobs_total[5m]))' };

it('names the version, and explains each rule', async () => {
  const { cx } = workspace({ 'a.yaml': planOf(WINDOW), 'b.json': { title: 'Shop', panels: [] } });
  const { json } = await cx('dashboards check a.yaml b.json -o sarif');
  const { version, rules } = json.runs[0].tool.driver;
  expect(version).toBe(JSON.parse(readPage('package.json')).version);
  expect(rules[0]).toEqual({
    id: 'promql/fixed-window',
    shortDescription: { text: 'A fixed window ignores the time picker.' },
    fullDescription: { text: expect.stringContaining('the time picker. That misleads') },
    help: {
      text: expect.stringContaining('Wrong:\n\nsum(increase(jobs_total[5m]))'),
      markdown: expect.stringContaining('Right:\n\n```\nsum(increase(jobs_total[${__range}]))'),
    },
  });
  expect(rules[1].fullDescription.text).toMatch(/is past a limit\.$/);
});

it('explains a query that could not be checked', async () => {
  const server = await tenant(({ path }) =>
    path.startsWith('/metrics') ? { status: 403, body: '' } : undefined,
  );
  const { cx } = workspace({ 'a.yaml': planOf(WINDOW) }, server.url);
  const { json } = await cx('dashboards verify a.yaml -o sarif');
  const rule = json.runs[0].tool.driver.rules.find(({ id }) => id === 'query/unchecked');
  expect(rule.help.text).toContain('could not be checked');
});

import { describe, expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { tenant } from '../support/servers.js';
import { join } from 'node:path';

const SERIES = [
  ...'abcdefghij'.split('').map((letter) => `go_${letter}_bytes{service="cart"}`),
  'build_info{service="cart",version="1"}',
  'http_requests_total{service="cart",route="/add",status="200"}',
  'payment_failures_total{service="cart"}',
  'cart_wait_seconds_sum',
  'cart_wait_seconds_count',
  'mail_requests_total{service="mailer"}',
];

async function shop(intercept?) {
  const now = Math.floor(Date.now() / 1000);
  const lines = SERIES.flatMap((series) =>
    [3, 2, 1].map((minutes) => `${series} ${10 - minutes} ${now - minutes * 60}\n`),
  );
  const { dir } = workspace({ 'metrics.txt': `${lines.join('')}# EOF\n` });
  const server = await tenant(intercept, { metrics: join(dir, 'metrics.txt') });
  return workspace({}, server.url).cx;
}

it("discover's summary names the main metrics before the runtime's, and counts the rest", async () => {
  const { stdout } = await (await shop())('discover cart');
  const lines = stdout.split('\n').map((line) => line.trim());
  expect(lines.slice(2, 5)).toEqual([
    'payment_failures_total (counter)',
    'http_requests_total (counter): route, status',
    'cart_wait_seconds (summary)',
  ]);
  expect(lines[10]).toBe('and 6 more, which the snapshot lists');
});

describe('metrics search --service', () => {
  it("leaves out other services' metrics", async () => {
    const cx = await shop();
    const found = async (flags) => (await cx(`metrics search ${flags} -o json`)).json;
    expect(await found('--name requests')).toEqual(['http_requests_total', 'mail_requests_total']);
    expect(await found('--name requests --service cart')).toEqual(['http_requests_total']);
    expect(await found('--name * --service mailer')).toEqual(['mail_requests_total']);
    expect(await found('--name wait*sum --service cart')).toEqual([]);
    expect(await found('--name *wait*sum --service cart')).toEqual(['cart_wait_seconds_sum']);
  });

  it('looks past the five best matches by meaning', async () => {
    const names = [...'abcdef', 'mail_requests_total', 'cart_wait_seconds'];
    const cx = await shop(({ path, body }) => {
      if (!path.endsWith('/semantic-search/metrics')) return undefined;
      return {
        body: { results: names.slice(0, body.limit).map((name) => ({ metric_name: name })) },
      };
    });
    const { json } = await cx('metrics search --description waiting --service cart -o json');
    expect(json).toMatchObject([{ metric_name: 'cart_wait_seconds' }]);
  });

  it('names the nearest service for one that has no metrics', async () => {
    const cx = await shop();
    const { code, stderr } = await cx('metrics search --name requests --service crat');
    expect(code).toBe(1);
    expect(stderr).toMatch(/No metrics of "crat".*\n.*nearest service names: cart/);
    expect((await cx(['metrics', 'search', '--name', 'a', '--service', ' '])).code).toBe(2);
  });
});

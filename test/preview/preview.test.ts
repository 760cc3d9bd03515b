import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { narrowDataprime, narrowPromql } from '../../src/viewer/narrow.js';
import { formatNumber } from '../../src/viewer/units.js';
import { EXAMPLE, KEY, workspace } from '../support/cx.js';
import { ID, jsonOf, planOf } from '../support/dashboards.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS, shopMetrics, startPrometheus } from '../support/prometheus.js';
import { DATAPRIME, ndjson, rows, tenant } from '../support/servers.js';

const BY_ROUTE = 'sum by (route) (rate(http_requests_total[5m])) * 60';
const COUNT = { type: 'gauge', dataprime: 'source logs | count' };
const SOON = { timeout: 10_000 };

const answering = (reply) => (request) =>
  request.path === DATAPRIME ? ndjson(reply(request.body.query)) : undefined;
const sentTo = (server) => server.to(DATAPRIME).map(({ body }) => body.query);

describe('filters and units', () => {
  const env = { on: 'metrics', label: 'env', negated: true, values: ['a.b'] };
  const status = {
    on: 'logs',
    field: { root: '$d', keys: ['status'] },
    negated: false,
    values: ['500'],
  };

  it.each([
    ['rate(up[5m] offset 1h)', 'rate(up{env!~"a\\\\.b"}[5m] offset 1h)'],
    ['up{} / on (job) x{job="{"}', 'up{env!~"a\\\\.b"} / on (job) x{env!~"a\\\\.b", job="{"}'],
    ['vector(1)', 'vector(1)'],
  ])('narrows %s', (query, sent) => expect(narrowPromql(query, [env, status])).toBe(sent));

  it.each([
    ['source logs | count', "source logs | filter $d.status:string == '500' | count"],
    ['count', "filter $d.status:string == '500' | count"],
    ['source spans | count', 'source spans | count'],
  ])('narrows %s', (query, sent) => expect(narrowDataprime(query, [env, status])).toBe(sent));

  it.each([
    [0.25, 'UNIT_SECONDS', '250 ms'],
    [0, 'UNIT_MILLISECONDS', '0 ms'],
    [1536, 'UNIT_KIBYTES', '1.5 MiB'],
    [0.995, 'UNIT_PERCENT_ZERO_ONE', '99.5%'],
    [-1250, 'UNIT_USD_CENTS', '-$12.5'],
    [0.0012, 'UNIT_NUMBER', '0.0012'],
    [12_340, 'UNIT_UNSPECIFIED', '12.34K'],
  ])('writes %d in %s as %s', (value, unit, text) =>
    expect(formatNumber(value, { unit })).toBe(text),
  );
});

describe('the command', () => {
  it('exits with 3 when the key is refused, and keeps the key out of the file', async () => {
    const server = await tenant(() => ({ status: 401, body: { message: `bad key ${KEY}` } }));
    const { cx, read } = workspace({ 'a.yaml': planOf(COUNT) }, server.url);
    const { code, json } = await cx('dashboards preview a.yaml --out a.html -o json');
    expect(code).toBe(3);
    expect(json).toMatchObject({
      file: 'a.html',
      undrawn: [{ widget: 'W0', status: 'unchecked' }],
    });
    expect(read('a.html')).toContain('Could not find out');
    expect(read('a.html')).not.toContain(KEY);
  });

  it.each([
    ['missing.yaml', 1],
    ['a.yaml --var nope=1', 2],
    ['a.yaml --out a.yaml', 2],
    ['a.yaml --out a.html --port 1', 2],
  ])('refuses %s', async (rest, code) => {
    const { cx } = workspace({ 'a.yaml': planOf(COUNT) }, (await tenant()).url);
    expect((await cx(`dashboards preview ${rest}`)).code).toBe(code);
  });
});

describeWith(['chromium', ...PROMETHEUS], 'the page', () => {
  let browser, prometheus;
  beforeAll(async () => {
    const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    [browser, prometheus] = await Promise.all([
      chromium.launch({ executablePath }),
      startPrometheus(shopMetrics()),
    ]);
  }, 60_000);
  afterAll(() => Promise.all([browser?.close(), prometheus?.stop()]));

  const shop = (reply = () => rows({ _count: 7 })) =>
    tenant(answering(reply), { prometheus: prometheus.url });

  async function open(url) {
    const page = await browser.newPage({ timezoneId: 'UTC', locale: 'en-US' });
    const [errors, requests] = [[], []];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('request', (request) => requests.push(request.url()));
    onTestFinished(() => page.close());
    await page.goto(url);
    const within = (title, selector) => page.locator(`[aria-label="${title}"] ${selector}`);
    // A reload may land in the middle of a read; the caller polls.
    const texts = (title, selector) =>
      within(title, selector)
        .allTextContents()
        .catch(() => []);
    return { page, errors, requests, within, texts };
  }

  async function written(content, server, flags = '') {
    const name = 'layout' in content ? 'a.json' : 'a.yaml';
    const { cx, dir } = workspace({ [name]: content }, server.url);
    expect(await cx(`dashboards preview ${name} --out a.html${flags}`)).toMatchObject({ code: 0 });
    return open(pathToFileURL(join(dir, 'a.html')).href);
  }

  async function served(content, server) {
    const space = workspace({ 'a.yaml': content }, server.url);
    const child = space.start('dashboards preview a.yaml -o json');
    onTestFinished(() => void child.kill());
    const { url } = JSON.parse((await once(child.stdout, 'data')).join(''));
    return { ...space, ...(await open(url)), url, child };
  }

  it('draws every type from PromQL, in one file that loads nothing', async () => {
    const thresholds = { 0: 'green', 50: '#ff0000' };
    const widgets = [
      { type: 'gauge', promql: `sum(${BY_ROUTE}) / 1000`, unit: 'seconds', thresholds },
      { type: 'lineChart', promql: BY_ROUTE, legend: 'to {{route}}', customUnit: 'rpm' },
      { type: 'pieChart', promql: BY_ROUTE.replace('route', 'status') },
      ...['barChart', 'horizontalBarChart', 'dataTable'].map((type) => ({
        type,
        promql: BY_ROUTE,
      })),
      { type: 'hexagon', promql: BY_ROUTE, thresholds },
      { type: 'markdown', text: 'Call **Ana**' },
    ];
    const { page, texts, within, errors, requests } = await written(
      planOf(widgets, { time: '1h' }),
      await shop(),
    );
    expect(await texts('W0', '.value')).toEqual(['200 ms']);
    expect(await texts('W2', 'td')).toEqual(['196', '98%', '4', '2%']);
    expect(await texts('W3', '.value')).toEqual(['100', '100']);
    expect(await texts('W4', '.value')).toEqual(['100', '100']);
    expect((await texts('W5', 'td')).map((text) => text.trim()).sort()).toEqual([
      '/cart',
      '/pay',
      '100',
      '100',
    ]);
    expect(
      await within('W6', 'polygon')
        .first()
        .evaluate((node) => node.style.fill),
    ).toBe('rgb(255, 0, 0)');
    expect(await texts('W7', 'strong')).toEqual(['Ana']);
    await within('W1', '.u-over').hover();
    await expect
      .poll(() => page.locator('.tooltip .line').allTextContents())
      .toEqual(['to /cart100 rpm', 'to /pay100 rpm']);
    await within('W1', '.key').first().click();
    await within('W1', '.u-over').hover();
    await expect
      .poll(() => page.locator('.tooltip .line').allTextContents())
      .toEqual(['to /pay100 rpm']);
    expect(errors).toEqual([]);
    expect(requests).toEqual([page.url()]);
  });

  it('applies filters, and says why a widget has nothing to show', async () => {
    const widgets = [
      `sum(${BY_ROUTE})`,
      'sum(rate(http_request_total[5m]))',
      'sum(rate(http_request_total[5m])) or vector(0)',
      'sum(http_requests_total{route="/none"})',
    ].map((promql) => ({ type: 'gauge', promql }));
    const filters = [
      { label: 'status', not: ['500'] },
      { label: 'route', is: ['/pay'], enabled: false },
    ];
    const { texts } = await written(planOf(widgets, { filters }), await shop());
    expect(await texts('W0', '.value')).toEqual(['196']);
    expect(await texts('W1', '.reason.fail')).toEqual([
      expect.stringContaining('http_requests_total'),
    ]);
    expect(await texts('W2', '.notes')).toEqual([expect.stringContaining('http_requests_total')]);
    expect(await texts('W3', '.reason b')).toEqual(['No data']);
  });

  it('draws DataPrime and Lucene, on the tier that was asked for', async () => {
    const minute = Math.floor(Date.now() / 60_000) * 60e9;
    const server = await shop((query) =>
      query.includes('lucene')
        ? rows(
            { _time: minute - 60e9, route: '/pay', 'avg of took': 3 },
            { _time: minute, route: '/pay', 'avg of took': 5 },
          )
        : rows({ status: 500, _count: 1 }, { status: 200, _count: 3 }),
    );
    const widgets = [
      { type: 'hexagon', dataprime: 'source logs | countby status' },
      { type: 'lineChart', lucene: 'level:error', groupBy: ['route'], aggregate: 'avg(took)' },
    ];
    const filters = [{ field: '$m.severity', is: ['Error'] }];
    const { texts, within } = await written(
      planOf(widgets, { time: '96m', filters }),
      server,
      ' --tier archive',
    );
    expect(await texts('W0', 'g title')).toEqual(['200: 3', '500: 1']);
    const { lines } = JSON.parse(await within('W1', '.time-chart').getAttribute('data-chart'));
    expect(lines).toMatchObject([{ name: '/pay', values: [3, 5] }]);
    expect(sentTo(server).sort()).toEqual([
      'source logs | filter $m.severity == ERROR | countby status',
      "source logs | filter $m.severity == ERROR | lucene 'level:error' | groupby $d.route as $d.route, roundTime($m.timestamp, 1m) as $d._time aggregate avg($d.took:number) as $d['avg of took']",
    ]);
    expect(server.to(DATAPRIME).map(({ body }) => body.metadata.tier)).toEqual([
      'TIER_ARCHIVE',
      'TIER_ARCHIVE',
    ]);
  });

  it('shows a dynamic widget as a table', async () => {
    const query = { dataprime: { dataprimeQuery: { text: 'source logs | count' } } };
    const { texts } = await written(
      jsonOf([{ definition: { dynamic: { queryDefinitions: [{ id: 'q', query }] } } }]),
      await shop(),
    );
    expect((await texts('W0', 'td')).map(Number)).toEqual([7]);
  });

  it('keeps titles, Markdown, labels and log lines as text', async () => {
    const tag = '"></script><b id="live">x</b>';
    const metadata = [
      { key: 'timestamp', value: '2026-01-02T03:04:05.678' },
      { key: 'severity', value: '5' },
    ];
    const server = await shop(() => ({
      result: { results: [{ metadata, userData: JSON.stringify({ message: tag }) }] },
    }));
    const widgets = [
      {
        type: 'dataTable',
        dataprime: 'source logs',
        columns: ['$m.timestamp', '$m.severity', '$d.message'],
      },
      { type: 'lineChart', promql: `label_replace(vector(1), "a", '${tag}', "", "")` },
      {
        type: 'markdown',
        title: tag,
        text: `${tag} [a](javascript:void(0)) ![b](${server.url}/b.png) [c](${server.url}/c)`,
      },
    ];
    const { page, texts, errors, requests } = await written(planOf(widgets, { name: tag }), server);
    expect((await texts('W0', 'td')).map((text) => text.trim())).toEqual([
      'Jan 2, 03:04:05',
      'ERROR',
      tag,
    ]);
    expect(await page.title()).toEqual(tag);
    expect(await texts('W1', '.key')).toEqual([tag]);
    expect(await page.locator('#live, img').count()).toBe(0);
    expect(await page.locator('a').allTextContents()).toEqual(['c']);
    expect(errors).toEqual([]);
    expect(requests).toEqual([page.url()]);
  });

  it('follows saves, recovers from a broken one, and sends only the queries that changed', async () => {
    const server = await shop();
    const { page, write, dir, texts, url, child } = await served(planOf(COUNT), server);
    write('a.yaml', planOf({ ...COUNT, unti: 'seconds' }));
    await expect
      .poll(() => page.content().catch(() => ''), SOON)
      .toMatch(/a\.yaml:\d+:\d+[^]*unti/);
    write('next.yaml', planOf({ ...COUNT, unit: 'seconds' }));
    renameSync(join(dir, 'next.yaml'), join(dir, 'a.yaml'));
    await expect.poll(() => texts('W0', '.value'), SOON).toEqual(['7 s']);
    expect(sentTo(server)).toHaveLength(1);
    await page.getByText('Refresh', { exact: true }).click();
    await expect.poll(() => sentTo(server), SOON).toHaveLength(2);

    const [foreign] = await once(get(url, { headers: { host: 'elsewhere.test' } }), 'response');
    expect(foreign.resume().statusCode).toBe(403);
    child.kill();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('has pickers for the range and the variables, and honours collapsed sections', async () => {
    const server = await shop();
    const { page, texts, within } = await served(EXAMPLE, server);
    expect(await texts('Traffic', '.key')).toEqual(['/cart', '/pay']);
    expect(await within('Recent problems', '.picture').isVisible()).toBe(false);
    await page.locator('.toolbar summary', { hasText: 'route' }).click();
    await page.getByLabel('/pay', { exact: true }).check();
    await page.getByRole('button', { name: 'Apply' }).click();
    await expect.poll(() => texts('Traffic', '.key'), SOON).toEqual(['/pay']);
    await page.waitForLoadState();
    await page.getByLabel('Time range').selectOption('12h');
    await expect
      .poll(() => texts('Availability', 'pre'), SOON)
      .toEqual([expect.stringContaining('[12h]')]);
    await page.waitForLoadState();
    expect(await texts('Availability', '.value')).toEqual(['98%']);
    expect(await texts('Traffic', '.key')).toEqual(['/pay']);
  });

  it("opens from the sandbox's link, and follows the next deploy", async () => {
    const server = await shop();
    const plan = (promql) => planOf({ type: 'gauge', promql });
    const { cx, write } = workspace({ 'a.yaml': plan(`sum(${BY_ROUTE})`) }, server.url);
    await cx('dashboards create a.yaml');
    const { page, texts } = await open(`${server.sandboxUrl}/dashboards/${ID}`);
    expect(await texts('W0', '.value')).toEqual(['200']);
    expect(await page.getByLabel('Time range').inputValue()).toBe('48h');
    write('a.yaml', plan(`max(${BY_ROUTE})`));
    await cx('dashboards replace a.yaml');
    await expect.poll(() => texts('W0', '.value'), SOON).toEqual(['100']);
  });
});

import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { dashboardPage } from '../../src/preview/html/page.js';
import { servePreview } from '../../src/preview/server.js';
import { build, planOf } from '../support/dashboards.js';
import { clientOf, viewOf } from '../support/previews.js';
import { describeWith } from '../support/programs.js';
import { DATAPRIME, tenant } from '../support/servers.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const CHART = { type: 'lineChart', promql: 'sum by (env) (up)' };
const FILTERS = [
  { label: 'env', is: ['prod'] },
  { field: 'env' },
  { label: 'service', not: ['payments'] },
];
const SOON = { timeout: 10_000 };

describeWith(['chromium'], 'the page', () => {
  let browser;
  beforeAll(async () => {
    const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath });
  }, 60_000);
  afterAll(() => browser?.close());

  async function newPage() {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    return page;
  }

  async function written(content, server) {
    const page = await newPage();
    await page.setContent(dashboardPage(await viewOf(content, {}, server)));
    return page;
  }

  it("shows an annotation's text on hover, as text", async () => {
    const annotations = [{ name: MARKUP, promql: 'sum(up)', text: `Seen ${MARKUP}` }];
    const page = await written(planOf(CHART, { annotations }));
    await page.locator('.u-over').hover();
    expect(await page.locator('.tooltip .event p').textContent()).toBe(`Seen ${MARKUP}`);
    expect(await page.locator('img').count()).toBe(0);
  });

  it.each(['linear', 'log'])(
    'paints a threshold far above the data, on a %s scale',
    async (scale) => {
      const page = await written(planOf({ ...CHART, scale, thresholds: { 500: 'red' } }));
      const redPixels = await page.locator('canvas').evaluate((canvas) => {
        const { data } = canvas
          .getContext('2d')
          .getImageData(0, 0, canvas.width, canvas.height / 2);
        return data.filter((red, at) => at % 4 === 0 && red > 220 && data[at + 1] < 80).length;
      });
      expect(redPixels).toBeGreaterThan(500);
    },
  );

  it('links only to http and https', async () => {
    const links = [{ title: 'Health', dashboard: 'q3VnT8cLw2HsK7dRm5ZxB' }];
    const dashboard = build(planOf({ ...CHART, links }));
    for (const url of ['https://example.com/?a="b"', 'javascript:alert(1)'])
      dashboard.actions.push({ id: url, name: MARKUP, definition: { customAction: { url } } });
    const page = await written(dashboard);
    expect(await page.locator('.top .link').allTextContents()).toEqual([MARKUP, MARKUP]);
    expect(await page.locator('.top a').getAttribute('href')).toBe('https://example.com/?a="b"');
    expect(await page.locator('.widget .link').textContent()).toBe('Health');
  });

  it('says in a file what each filter holds, without asking for its options', async () => {
    const server = await tenant();
    const page = await written(planOf(CHART, { filters: FILTERS }), server);
    expect((await page.locator('.toolbar .control').allTextContents()).slice(1)).toEqual([
      'env (metrics) isprod',
      'env (logs) isAll',
      'service is notpayments',
    ]);
    expect(server.to(DATAPRIME)).toEqual([]);
  });

  it("narrows the charts by a filter's picker", async () => {
    const dashboard = build(planOf(CHART, { filters: [...FILTERS, { field: 'route' }] }));
    const source = { revision: () => '1', read: () => ({ dashboard, findings: '' }) };
    const server = await servePreview(0, clientOf(await tenant()), source, {});
    onTestFinished(() => server.close());
    const page = await newPage();
    await page.goto(server.url);
    const keys = () =>
      page
        .locator('.key')
        .allTextContents()
        .catch(() => []);
    async function pick(option) {
      await page.waitForLoadState();
      const menu = page.locator('.menu', { hasText: 'env (metrics)' });
      await menu.locator('summary').click();
      await menu.getByLabel(option).check();
      await menu.getByText('Apply').click();
    }
    expect(await page.locator('[name="filter-logs-route"][value="/pay"]').count()).toBe(1);
    expect(await keys()).toEqual(['prod']);
    await pick('dev');
    await expect.poll(keys, SOON).toEqual(['dev', 'prod']);
    await pick('All');
    await expect.poll(keys, SOON).toEqual(['dev', 'prod', 'staging']);
  });
});

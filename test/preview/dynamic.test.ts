import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { Client } from '../../src/coralogix/client.js';
import { widgetsOf } from '../../src/dashboard/layout.js';
import { widgetQueries } from '../../src/dashboard/queries.js';
import { previewDashboard } from '../../src/preview/preview-dashboard.js';
import { answerTo } from '../../src/viewer/answer.js';
import { contentOf } from '../../src/viewer/content.js';
import { requestFor } from '../../src/viewer/request.js';
import { openDashboard } from '../../src/viewer/viewer.js';
import { loadInputs } from '../../src/workspace/inputs.js';
import { KEY } from '../support/cx.js';
import { fileOf, jsonOf, planOf } from '../support/dashboards.js';
import {
  dynamic,
  field,
  instant,
  lines,
  logs,
  pie,
  range,
  search,
  stat,
} from '../support/dynamic.js';
import { describeWith } from '../support/programs.js';
import { tenant } from '../support/servers.js';

const PODS = instant('sum by (service) (up)');
const ROUTES = logs('groupby route, env aggregate count() as hits');
const TIMED = logs('groupby $m.timestamp / 5m as t, env aggregate count() as hits');
const APPS = search([{ count: {} }], [field('subsystemname', 'LABEL')]);
const by = (value, category) => ({ valueField: field(value), categoryFields: [field(category)] });
const overTime = {
  temporalField: field('t'),
  valueFields: [field('hits')],
  categoryFields: [field('env')],
};
const compared = {
  categoryFields: [field('route')],
  queryFieldSettings: [
    { queryId: 'a', valueField: field('hits') },
    { queryId: 'b', valueField: field('failed') },
  ],
};
const BOTH = [ROUTES, logs('filter status >= 500 | groupby route aggregate count() as failed')];
const link = (url) => ({ definition: { link: { actions: [{ name: 'Open', url }] } } });
const rules = [
  { ruleScope: { field: field('route') }, properties: [link('https://example.com/{{route}}')] },
  {
    ruleScope: { regex: '^env' },
    properties: [link('ftp://example.com'), { definition: { columnDisplayName: '<b>Env</b>' } }],
  },
];
const EVERY = [
  dynamic('stat', search([{ count: {} }]), stat('count_0')),
  dynamic('statCard', PODS, {
    statCard: {
      primaryValue: { observationField: field('value') },
      categoryFields: [field('service')],
    },
  }),
  dynamic('gauge', instant('vector(40)'), {
    gauge: { valueFields: [field('value')], arcDisplay: { valueArc: true } },
  }),
  dynamic('hexagonBins', PODS, {
    hexagonBins: { ...by('value', 'service'), thresholds: [{ from: 0, color: 'navy' }] },
  }),
  dynamic(
    'linesMulti',
    range('sum by (service) (process_resident_memory_bytes)'),
    lines({ unit: 'UNIT_BYTES' }),
  ),
  dynamic('lines', TIMED, {
    timeSeriesLines: { ...overTime, stackedLine: 'STACKED_LINE_ABSOLUTE' },
  }),
  dynamic('timeBars', APPS, { timeSeriesBars: {} }),
  dynamic('verticalBars', APPS, { verticalBars: by('count_0', 'subsystemname') }),
  dynamic('horizontalBars', ROUTES, {
    horizontalBars: { ...by('hits', 'route'), subCategoryFields: [field('env')] },
  }),
  dynamic('verticalMulti', BOTH, { verticalBarsMulti: compared }),
  dynamic('horizontalMulti', BOTH, { horizontalBarsMulti: compared }),
  dynamic('pieChart', ROUTES, {
    pieChart: { ...by('hits', 'route'), subCategoryFields: [field('env')] },
  }),
  dynamic('heatmap', range('sum by (le) (rate(http_request_duration_seconds_bucket[5m]))'), {
    heatmap: {
      yAxisFields: [field('le')],
      valueField: field('value'),
      histogramBucketUnit: 'HEATMAP_HISTOGRAM_BUCKET_UNIT_SECONDS',
    },
  }),
  dynamic('table', ROUTES, { table: { rules } }),
  dynamic('geomap', logs('choose env as region'), {
    geomap: { config: { awsRegionConfig: { awsRegionField: field('region') } } },
  }),
  dynamic('misnamed', ROUTES, pie('hit', 'route')),
];

async function opened(content) {
  const client = new Client({ profile: 'default', baseUrl: (await tenant()).url, apiKey: KEY });
  return { client, loaded: loadInputs([fileOf(content)])[0] };
}

async function contentFor(widget) {
  const { client, loaded } = await opened(planOf(widget));
  const viewer = openDashboard(client, loaded.dashboard, {});
  const [located] = widgetsOf(loaded.dashboard);
  const answer = await answerTo(client, await requestFor(viewer, widgetQueries(located)[0]));
  return contentOf(located.node, [answer]);
}

it.each(['classic', 'dynamic'])('gives the value and colour of a %s stat', async (form) => {
  const thresholds = { 0: 'green', 5: 'red' };
  const { values } = await contentFor({ type: 'stat', form, promql: 'vector(7)', thresholds });
  expect(values).toMatchObject([{ value: 7, color: 'red' }]);
});

it("gives a card's mapped text", async () => {
  const mappings = { 0: 'Down', 1: { text: 'Up', color: 'green' } };
  const { values } = await contentFor({ type: 'stat', promql: 'vector(1)', mappings });
  expect(values).toMatchObject([{ value: 1, label: 'Up', color: 'green' }]);
});

it('gives a Lucene heatmap its time axis', async () => {
  const heatmap = {
    xAxisFields: [field('timestamp')],
    yAxisFields: [field('subsystemname')],
    valueField: field('count_0'),
  };
  const { series } = await contentFor({ raw: dynamic('', APPS, { heatmap }).jsonWidget });
  expect(series[0].points[1].seconds).toBeGreaterThan(series[0].points[0].seconds);
});

describeWith(['chromium'], 'every visualization', () => {
  it('is drawn, but for a map and a field that names no column', async () => {
    const json = jsonOf(EVERY.map(({ name, jsonWidget }) => ({ title: name, ...jsonWidget })));
    const [section] = json.layout.sections;
    const [{ widgets }] = section.rows;
    section.rows = [0, 4, 8, 12].map((at) => ({
      id: { value: `r${at}` },
      widgets: widgets.slice(at, at + 4),
    }));
    const { client, loaded } = await opened({ ...json, relativeTimeFrame: '3600s' });
    const { html, undrawn } = await previewDashboard(client, loaded);
    const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 1600, height: 900 } });
    await page.setContent(html);
    const within = (title, selector) => page.locator(`[aria-label="${title}"] ${selector}`);

    expect(undrawn).toMatchObject([
      { widget: 'geomap', status: 'substituted' },
      { widget: 'misnamed', status: 'fail', reason: 'The result has no column "hit".' },
    ]);
    expect(await within('gauge', '.value').textContent()).toBe('40');
    expect(await within('heatmap', '.heatmap span').first().textContent()).toBe('≤ ∞');
    expect(await within('table', 'th').allTextContents()).toContain('<b>Env</b>');
    expect(await within('table', 'a[href^="https://example.com/%2F"]').count()).toBeGreaterThan(0);
    expect(await within('table', 'a[href^="ftp"]').count()).toBe(0);
  }, 60_000);
});

import { Client } from '../../../src/coralogix/client.js';
import { intervalOf } from '../../../src/dashboard/built-ins.js';
import { widgetsOf } from '../../../src/dashboard/layout.js';
import type { Dashboard } from '../../../src/dashboard/model.js';
import { widgetQueries } from '../../../src/dashboard/queries.js';
import { convertDashboard } from '../../../src/grafana/convert-dashboard.js';
import type { ConvertedPanel } from '../../../src/grafana/convert-panel.js';
import type { GrafanaDashboard } from '../../../src/grafana/model.js';
import { Variables } from '../../../src/grafana/variables/variables.js';
import { startSandbox } from '../../../src/sandbox/sandbox.js';
import { messageOf } from '../../../src/source/findings/errors.js';
import { answerTo } from '../../../src/viewer/answer.js';
import { contentOf } from '../../../src/viewer/content.js';
import { requestFor } from '../../../src/viewer/request.js';
import { openDashboard, type Viewer } from '../../../src/viewer/viewer.js';
import { startPrometheus } from '../../prometheus.js';
import { GrafanaViewer, type Selection, type Timing } from './as-grafana.js';
import { madeUpSeries } from './made-up-series.js';

export interface Comparison {
  title: string;
  grade: ConvertedPanel['grade'];
  /** Whether Grafana shows numbers for some selection. */
  isCovered: boolean;
  /** Each selection for which we show others. */
  differences: string[];
}

const SELECTIONS: Selection[] = ['one', 'several', 'all'];
const RANGE_SECONDS = 960;
const END = 1_700_003_000;

/** Runs a dashboard's Prometheus panels as Grafana would and as `built` does, at the same step. */
export async function compare(original: GrafanaDashboard, built: Dashboard): Promise<Comparison[]> {
  const prometheus = await startPrometheus(madeUpSeries(original, END - 2 * RANGE_SECONDS, END));
  const sandbox = await startSandbox({ prometheus: prometheus.url });
  try {
    const client = new Client({ profile: 'lab', baseUrl: sandbox.url, apiKey: 'any-key' });
    const dashboard = { ...built, relativeTimeFrame: `${RANGE_SECONDS}s` };
    const timing = { start: END - RANGE_SECONDS, end: END, step: 10 };
    const pairs = [];
    for (const selection of SELECTIONS) {
      const theirs = new GrafanaViewer(prometheus.url, original, selection, timing);
      const variables = await choicesOf(original, theirs);
      const ours = openDashboard(client, dashboard, { variables, now: new Date(END * 1000) });
      pairs.push({ selection, theirs, ours });
    }
    const comparisons = [];
    let first = 0;
    for (const converted of convertDashboard(original).panels) {
      const { panel, grade, widgets } = converted;
      if (
        grade !== 'none' &&
        panel.targets.some(({ source }) => source === 'prometheus') &&
        panel.type !== 'text'
      )
        comparisons.push(await comparePanel(converted, first, pairs));
      first += widgets.length;
    }
    return comparisons;
  } finally {
    await sandbox.close();
    await prometheus.stop();
  }
}

async function choicesOf(
  original: GrafanaDashboard,
  theirs: GrafanaViewer,
): Promise<Record<string, string[]>> {
  const ours = new Variables(original, RANGE_SECONDS);
  const choices: Record<string, string[]> = {};
  for (const variable of original.variables) {
    const { name = '', picker } = ours.find(variable.name) ?? {};
    const choice = picker ? await theirs.choiceOf(variable).catch(() => []) : [];
    if (choice === 'all') choices[name] = ['All'];
    else if (picker) choices[name] = choice.length > 0 ? choice : [''];
  }
  return choices;
}

async function comparePanel(
  { panel, grade, widgets }: ConvertedPanel,
  first: number,
  pairs: { selection: Selection; theirs: GrafanaViewer; ours: Viewer }[],
): Promise<Comparison> {
  const comparison: Comparison = { title: panel.title, grade, isCovered: false, differences: [] };
  const targets = panel.targets.filter(({ hidden, source }) => !hidden && source === 'prometheus');
  for (const { selection, theirs, ours } of pairs) {
    const timing = timingOf(ours, first);
    const results = targets.map((target) => theirs.numbersOf(panel, target, timing));
    // Made-up series can break a join, and then there is nothing to compare with.
    const expected = await Promise.all(results).then(
      (all) => all.flat(),
      () => undefined,
    );
    if (!expected) continue;
    comparison.isCovered ||= expected.length > 0;
    const shown = await numbersOf(ours, first, widgets.length).then(digest, messageOf);
    if (shown !== digest(expected))
      comparison.differences.push(
        `${selection}: ${shown.slice(0, 80)} for ${digest(expected).slice(0, 80)}`,
      );
  }
  return comparison;
}

function timingOf(viewer: Viewer, index: number): Timing {
  const widget = widgetsOf(viewer.dashboard)[index];
  const [site] = widget ? widgetQueries(widget) : [];
  const { start, end } = viewer.rangeOf(site?.timeFrame);
  const seconds = { start: start.getTime() / 1000, end: end.getTime() / 1000 };
  return { ...seconds, step: intervalOf(seconds.end - seconds.start, site?.bucket) };
}

async function numbersOf(viewer: Viewer, first: number, count: number): Promise<number[][]> {
  const numbers: number[][] = [];
  for (const widget of widgetsOf(viewer.dashboard).slice(first, first + count)) {
    const sites = widgetQueries(widget).filter(({ hidden }) => !hidden);
    const requests = await Promise.all(sites.map((site) => requestFor(viewer, site)));
    const answers = await Promise.all(requests.map((request) => answerTo(viewer.client, request)));
    const { values, series, rows } = contentOf(widget.node, answers);
    // A table may hide its column of numbers, so its rows are taken whole.
    const ofRows = rows.length > 0 ? answers.flatMap((answer) => answer.series) : [];
    numbers.push(
      ...values.map(({ value }) => [Number(value)]),
      ...[...series, ...ofRows].map(({ points }) => points.map(({ value }) => value)),
    );
  }
  return numbers;
}

const digest = (series: number[][]): string =>
  `${series.length} series ` +
  series
    .map((numbers) => numbers.map((number) => Number(number.toPrecision(9))).join())
    .sort()
    .join(';');

import { type Located } from '../dashboard/layout.js';
import { kindOf } from '../dashboard/widgets/index.js';
import type { Widget } from '../dashboard/model.js';
import { widgetQueries } from '../dashboard/queries.js';
import type { Viewer } from '../viewer/viewer.js';
import type { Answer } from '../viewer/answer.js';
import { isOverTime } from '../viewer/request.js';
import { outcomeOf, type Outcome } from './outcome.js';
import { barsOf, pieOf } from './pictures/categories.js';
import { gaugesOf, hexagonsOf } from './pictures/scale.js';
import { tableOf } from './pictures/table.js';
import { lineChartOf, timeBarsOf } from './pictures/time-chart.js';
import type { Picture, Reason, WidgetView } from './view.js';

export async function viewWidget(viewer: Viewer, located: Located<Widget>): Promise<WidgetView> {
  const { node: widget } = located;
  const sites = widgetQueries(located).filter(({ hidden }) => !hidden);
  const outcomes = await Promise.all(sites.map((site) => outcomeOf(viewer, site)));
  const notes = outcomes.flatMap((outcome) => outcome.notes);
  const picture = pictureOf(widget, outcomes, notes);
  const faults = picture.kind === 'reasons' ? [] : outcomes.flatMap(({ reasons }) => reasons);
  return {
    title: widget.title ?? '',
    description: widget.description || widget.definition?.markdown?.tooltipText,
    width: widget.layoutColumns || widget.appearance?.width,
    picture,
    notes: [
      ...new Set([
        ...faults.map(({ message, help }) => [message, help].join(' ').trim()),
        ...notes,
      ]),
    ],
    queries: outcomes.map(({ sent }) => sent),
  };
}

/** `notes` gains a line for whatever the picture leaves out. */
function pictureOf(widget: Widget, all: Outcome[], notes: string[]): Picture {
  const { markdown, dataTable, lineChart, barChart, horizontalBarChart, pieChart, gauge, hexagon } =
    widget.definition ?? {};
  if (markdown) return { kind: 'markdown', text: markdown.markdownText ?? '' };
  const answers = all.flatMap(({ answer }) => answer ?? []);
  const [first] = answers;
  if (!first)
    return {
      kind: 'reasons',
      reasons: all.length > 0 ? distinctReasons(all) : [whyNoQuery(widget)],
    };
  if (dataTable) return tableOf(dataTable, answers, notes);

  const needsTime = isOverTime(widget);
  const isDrawable = answers.every(({ series }) =>
    series.some(({ points }) => !needsTime || points.some(({ seconds }) => seconds !== undefined)),
  );
  if (isDrawable) {
    const bars = barChart ?? horizontalBarChart;
    if (lineChart) return lineChartOf(lineChart, answers, notes);
    if (barChart && (needsTime || groupsByTime(first))) return timeBarsOf(barChart, first, notes);
    if (bars) return barsOf(bars, first, notes);
    if (pieChart) return pieOf(pieChart, first, notes);
    if (gauge) return gaugesOf(gauge, first);
    if (hexagon) return hexagonsOf(hexagon, first);
  }
  notes.push(
    kindOf(widget) === 'dynamic'
      ? 'The preview cannot draw a dynamic widget, so this is its data.'
      : `This widget needs ${needsTime ? 'a time and a number' : 'a number'} in each row, and got these.`,
  );
  return tableOf({}, answers, notes);
}

/** One bar for each of the other groups would show only the last bucket. */
const groupsByTime = ({ site, series }: Answer): boolean =>
  site.language === 'dataprime' && series.some(({ points }) => points[1]?.seconds !== undefined);

const distinctReasons = (outcomes: Outcome[]): Reason[] => [
  ...new Map(
    outcomes.flatMap(({ reasons }) => reasons).map((reason) => [reason.message, reason]),
  ).values(),
];

function whyNoQuery(widget: Widget): Reason {
  return widget.reference
    ? {
        status: 'empty',
        message: 'This widget is defined in another dashboard, which the preview does not fetch.',
      }
    : { status: 'empty', message: 'This widget has no visible query.' };
}

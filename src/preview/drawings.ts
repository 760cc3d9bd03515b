import type { Widget } from '../dashboard/model.js';
import {
  isOverTime,
  kindOf,
  type WidgetBodies,
  type WidgetKind,
} from '../dashboard/widgets/index.js';
import type { Answer } from '../viewer/answer.js';
import { classicCells } from '../viewer/cells.js';
import { drawDynamic } from './dynamic/index.js';
import { barsOf, pieOf } from './pictures/categories.js';
import { gaugesOf, hexagonsOf } from './pictures/scale.js';
import { tableFrom, tableOf } from './pictures/table.js';
import { lineChartOf, timeBarsOf } from './pictures/time-chart.js';
import type { Picture } from './view.js';

interface Data {
  answers: Answer[];
  needsTime: boolean;
  /** Gains a line for whatever the picture leaves out. */
  notes: string[];
}

/** Gives nothing when there is no data to draw. */
type Drawing<Body> = (body: Body, data: Data) => Picture | undefined;

const DRAWINGS: { [Kind in WidgetKind]: Drawing<WidgetBodies[Kind]> } = {
  gauge: chart(gaugesOf),
  hexagon: chart(hexagonsOf),
  lineChart: chart((body, _first, { answers, notes }) => lineChartOf(body, answers, notes)),
  barChart: chart((body, first, { needsTime, notes }) =>
    needsTime || groupsByTime(first) ? timeBarsOf(body, first, notes) : barsOf(body, first, notes),
  ),
  horizontalBarChart: chart((body, first, { notes }) => barsOf(body, first, notes)),
  pieChart: chart(pieOf),
  dataTable: (body, { answers, notes }) =>
    answers.length > 0 ? tableOf(body, answers, notes) : undefined,
  markdown: (body) => ({ kind: 'markdown', text: body.markdownText ?? '' }),
  dynamic: (body, { answers, notes }) =>
    answers.length > 0 ? drawDynamic(body, answers, notes) : undefined,
};

export function draw(widget: Widget, answers: Answer[], notes: string[]): Picture | undefined {
  const kind = kindOf(widget);
  const data = { answers, notes, needsTime: isOverTime(widget) };
  return kind && drawKind(kind, widget.definition?.[kind], data);
}

function drawKind<Kind extends WidgetKind>(
  kind: Kind,
  body: WidgetBodies[Kind] | undefined,
  data: Data,
): Picture | undefined {
  return body && DRAWINGS[kind](body, data);
}

/** A drawing of numbers. Data that has none is shown as a table instead. */
function chart<Body>(drawChart: (body: Body, first: Answer, data: Data) => Picture): Drawing<Body> {
  return (body, data) => {
    const { answers, needsTime } = data;
    const [first] = answers;
    const isDrawable = answers.every(({ series }) =>
      needsTime ? hasTimes(series) : hasPoints(series),
    );
    if (first && isDrawable) return drawChart(body, first, data);
    const needs = needsTime ? 'a time and a number' : 'a number';
    return plainTable(data, `This widget needs ${needs} in each row, and got these.`);
  };
}

function plainTable({ answers, notes }: Data, why: string): Picture | undefined {
  if (answers.length === 0) return undefined;
  return tableFrom(classicCells({}, answers), notes, why);
}

const hasPoints = (series: Answer['series']): boolean =>
  series.some(({ points }) => points.length > 0);

const hasTimes = (series: Answer['series']): boolean =>
  series.some(({ points }) => points.some(({ seconds }) => seconds !== undefined));

/** One bar for each of the other groups would show only the last bucket. */
const groupsByTime = ({ site, series }: Answer): boolean =>
  site.language === 'dataprime' && series.some(({ points }) => points[1]?.seconds !== undefined);

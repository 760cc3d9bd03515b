import type {
  BarChart,
  Legend,
  LineChart,
  LineChartQueryDefinition,
} from '../../dashboard/model.js';
import { parsePromql } from '../../promql/parse.js';
import { resultLabels } from '../../promql/result-labels.js';
import { segmentsOf } from '../../util/pointer.js';
import type { Answer } from '../../viewer/answer.js';
import type { Series } from '../../viewer/series.js';
import { reducerIn, REDUCERS } from '../../viewer/reduce.js';
import { namerFor, unlabelledName } from '../../viewer/naming.js';
import { formatOf } from '../../viewer/units.js';
import type { TimeChart } from '../view.js';
import { seriesColor } from './colors.js';

type Look = Omit<LineChartQueryDefinition, 'query'>;
type Drawn = Pick<TimeChart, 'kind' | 'range' | 'times' | 'lines' | 'logarithmic' | 'min' | 'max'>;

const MOST_SERIES = 100;
const STACKING = {
  STACKED_LINE_UNSPECIFIED: 'none',
  STACKED_LINE_ABSOLUTE: 'absolute',
  STACKED_LINE_RELATIVE: 'relative',
} as const;

export function lineChartOf(chart: LineChart, answers: Answer[], notes: string[]): TimeChart {
  const lookOf = ({ site }: Answer): Look => {
    const segments = segmentsOf(site.pointer);
    return (
      chart.queryDefinitions?.[Number(segments[segments.indexOf('queryDefinitions') + 1])] ?? {}
    );
  };
  return {
    ...draw(answers, lookOf, notes),
    style: 'lines',
    stacking: STACKING[chart.stackedLine ?? 'STACKED_LINE_UNSPECIFIED'] ?? 'none',
    connectsGaps: chart.connectNulls ?? false,
    legend: legendOf(chart.legend),
  };
}

export function timeBarsOf(chart: BarChart, answer: Answer, notes: string[]): TimeChart {
  const seriesNameTemplate = chart.stackDefinition?.stackNameTemplate || chart.groupNameTemplate;
  return {
    ...draw([answer], () => ({ ...chart, seriesNameTemplate }), notes),
    style: 'bars',
    stacking: 'absolute',
    connectsGaps: false,
    legend: legendOf(chart.legend),
  };
}

function draw(answers: Answer[], lookOf: (answer: Answer) => Look, notes: string[]): Drawn {
  const named = answers.flatMap((answer) => {
    const look = lookOf(answer);
    const nameOf = namerFor(answer.series, look.seriesNameTemplate);
    const prefix = answers.length > 1 && !look.seriesNameTemplate ? look.name : undefined;
    return largest(answer.series, Number(look.seriesCountLimit) || MOST_SERIES, notes)
      .map((series) => {
        const name = [prefix, nameOf(series) || unlabelledName(groupsOf(answer))]
          .filter(Boolean)
          .join(' · ');
        return {
          name: name || look.name || (series.measure ?? answer.site.owner.title),
          look,
          series,
          answer,
        };
      })
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  });
  const timelines = new Map(answers.map((answer) => [answer, timelineOf(answer)]));
  const times = [...new Set([...timelines.values()].flatMap((each) => [...each]))].sort(
    (a, b) => a - b,
  );
  const looks = answers.map(lookOf);
  return {
    kind: 'time',
    range: [
      Math.min(...answers.map(({ filled }) => filled.range.start.getTime())) / 1000,
      Math.max(...answers.map(({ filled }) => filled.range.end.getTime())) / 1000,
    ],
    times,
    lines: named.map(({ name, look, series, answer }, index) => {
      const byTime = new Map(
        series.points.map(({ seconds, value }) => [seconds, Number.isFinite(value) ? value : null]),
      );
      const values = times.map((time) => byTime.get(time) ?? null);
      const foreign = times.flatMap((time, at) => (timelines.get(answer)?.has(time) ? [] : [at]));
      return {
        name,
        color: seriesColor(look.colorScheme, name, index),
        format: formatOf(look),
        values,
        foreign,
      };
    }),
    logarithmic: looks[0]?.scaleType === 'SCALE_TYPE_LOGARITHMIC',
    min: looks[0]?.yAxisMin,
    max: looks[0]?.yAxisMax,
  };
}

/** The labels that a query asks for, even if no series has them. */
function groupsOf({ site, filled }: Answer): string[] {
  const root = site.language === 'promql' ? parsePromql(filled.text).root : undefined;
  return root ? resultLabels(root).named : [];
}

/** The times of a query's points, and one more inside each hole, so that the hole shows. */
function timelineOf({ series, filled }: Answer): Set<number> {
  const all = series.flatMap(({ points }) => points.flatMap(({ seconds }) => seconds ?? []));
  const times = [...new Set(all)].sort((a, b) => a - b);
  const gaps = times.slice(1).map((time, index) => time - (times[index] ?? time));
  const step = Math.max(filled.interval, REDUCERS.min(gaps));
  return new Set(
    times.flatMap((time, index) =>
      (gaps[index] ?? 0) > step * 1.5 ? [time, time + step] : [time],
    ),
  );
}

function largest(all: Series[], most: number, notes: string[]): Series[] {
  if (all.length <= most) return all;
  notes.push(`Showing the ${most} highest of ${all.length} series.`);
  return all
    .map((series) => ({ series, peak: REDUCERS.max(series.points.map(({ value }) => value)) }))
    .sort((a, b) => b.peak - a.peak)
    .slice(0, most)
    .map(({ series }) => series);
}

function legendOf({ isVisible, placement, columns = [] }: Legend = {}): TimeChart['legend'] {
  if (isVisible === false || placement === 'LEGEND_PLACEMENT_HIDDEN') return undefined;
  return {
    beside: placement === 'LEGEND_PLACEMENT_SIDE',
    columns: columns.flatMap((name) => reducerIn(name) ?? []),
  };
}

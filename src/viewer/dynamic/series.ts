import type { QueryDisplaySettings, WidgetsDynamic } from '../../dashboard/model.js';
import type { Answer } from '../answer.js';
import { secondsOf, type Series } from '../series.js';
import { definitionFor, settingsFor } from './queries.js';
import {
  dataColumn,
  fromEach,
  labelColumns,
  labelsOf,
  numberIn,
  requireColumns,
  timeColumn,
  valueColumns,
  type Result,
} from './result.js';

/** One query of a chart over time. The answer's series are those that its fields name. */
export interface Plot {
  name?: string;
  settings: QueryDisplaySettings;
  answer: Answer;
}

const METRIC_NAME = dataColumn('__name__');
const ADDED_UP =
  'Rows that share a time and a name are added up. A category field would tell them apart.';

export function plotsOf(widget: WidgetsDynamic, answers: Answer[], notes: string[]): Plot[] {
  const { timeSeriesLinesMulti, timeSeriesLines, timeSeriesBars } = widget.visualization ?? {};
  return fromEach(answers, notes, (result) => {
    const { answer } = result;
    const settings =
      timeSeriesLines ??
      timeSeriesBars ??
      settingsFor(widget, answer, timeSeriesLinesMulti?.queryDisplaySettings) ??
      {};
    const series = seriesIn(result, settings, notes);
    return [{ name: definitionFor(widget, answer).name, settings, answer: { ...answer, series } }];
  });
}

function seriesIn(result: Result, settings: QueryDisplaySettings, notes: string[]): Series[] {
  const { temporalField, valueFields = [], categoryFields = [] } = settings;
  const isPromql = result.answer.site.language === 'promql';
  const time = timeColumn(result, temporalField);
  const values = valueColumns(result, valueFields);
  const picksOwn = categoryFields.length === 0 && (isPromql || valueFields.length === 0);
  const categories = picksOwn ? labelColumns(result) : requireColumns(result, categoryFields);
  const found = new Map<string, Omit<Series, 'points'> & { byTime: Map<number, number> }>();
  for (const row of result.rows) {
    const seconds = secondsOf(time.of(row));
    const labels = labelsOf(row, categories);
    for (const { name, of } of values) {
      const value = numberIn(of(row));
      if (seconds === undefined || value === undefined) continue;
      const measure = isPromql ? labelsOf(row, [METRIC_NAME]).__name__ : name;
      const key = JSON.stringify([measure, labels]);
      const one = found.get(key) ?? { labels, measure, byTime: new Map<number, number>() };
      if (one.byTime.has(seconds) && !notes.includes(ADDED_UP)) notes.push(ADDED_UP);
      one.byTime.set(seconds, (one.byTime.get(seconds) ?? 0) + value);
      found.set(key, one);
    }
  }
  return [...found.values()].map(({ labels, measure, byTime }) => ({
    labels,
    measure,
    points: [...byTime].sort(([a], [b]) => a - b).map(([seconds, value]) => ({ seconds, value })),
  }));
}

import { json, type Request, type Response } from '../server/http.js';
import { compileSelector, MAX_SECONDS } from '../promql/engine/compile.js';
import { PromqlError } from '../promql/engine/errors.js';
import { isLabelName, labelValue, sortedByLabels } from '../promql/engine/labels.js';
import {
  floatText,
  parseFloatText,
  plainFloatText,
  toMilliseconds,
} from '../promql/engine/numbers.js';
import { instantQuery, rangeQuery, type ResultSeries } from '../promql/engine/query.js';
import { hasSampleBetween, labelsTest } from '../promql/engine/select.js';
import type { Labels, StoredSeries } from '../promql/engine/series.js';
import { parseDuration } from '../util/duration.js';
import { Refusal, type Route } from './route.js';

interface Reply {
  data: unknown;
  warnings?: string[];
}

type Endpoint = (series: StoredSeries[], form: URLSearchParams, label: string) => Reply;

const ENDPOINTS: Record<string, Endpoint> = {
  query: answerInstant,
  query_range: answerRange,
  series: listSeries,
  labels: (series, form) => listTexts(series, form, Object.keys),
  'label/{name}/values': listValues,
};

const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;

/** Prometheus's query API, under Coralogix's prefix. */
export function metricsRoutes(series: () => StoredSeries[]): Route[] {
  return Object.entries(ENDPOINTS).flatMap(([path, endpoint]) =>
    ['GET', 'POST'].map((method): Route => [
      method,
      `/metrics/api/v1/${path}`,
      (request, label) => inPrometheusFormat(() => endpoint(series(), formOf(request), label)),
    ]),
  );
}

function inPrometheusFormat(answer: () => Reply): Response {
  try {
    return json({ status: 'success', ...answer() });
  } catch (error) {
    if (!(error instanceof PromqlError)) throw error;
    if (error.kind === 'unsupported') throw new Refusal(501, error.message);
    const [errorType, status] = error.kind === 'invalid' ? ['bad_data', 400] : ['execution', 422];
    return json({ status: 'error', errorType, error: error.message }, status);
  }
}

/** A parameter in the body wins over one in the URL. */
function formOf({ method, url, body }: Request): URLSearchParams {
  return new URLSearchParams([
    ...new URLSearchParams(method === 'POST' ? body : ''),
    ...url.searchParams,
  ]);
}

function answerInstant(series: StoredSeries[], form: URLSearchParams): Reply {
  const time = timeIn(form, 'time', Date.now());
  const result = instantQuery(series, form.get('query') ?? '', time);
  const reply = (body: unknown): Reply => ({ data: { resultType: result.type, result: body } });
  switch (result.type) {
    case 'string':
      return reply([time / 1000, result.value]);
    case 'scalar':
      return reply([time / 1000, plainFloatText(result.value)]);
    case 'vector':
      return reply(
        result.samples.map(({ labels, value }) => ({
          metric: labels,
          value: pointOf(time, value),
        })),
      );
    case 'matrix':
      return reply(result.series.map(matrixRow));
  }
}

function answerRange(series: StoredSeries[], form: URLSearchParams): Reply {
  const range = { start: timeIn(form, 'start'), end: timeIn(form, 'end'), step: stepIn(form) };
  return {
    data: {
      resultType: 'matrix',
      result: rangeQuery(series, form.get('query') ?? '', range).map(matrixRow),
    },
  };
}

const pointOf = (time: number, value: number): [number, string] => [time / 1000, floatText(value)];

function matrixRow({ labels, times, values }: ResultSeries): {
  metric: Labels;
  values: [number, string][];
} {
  return {
    metric: labels,
    values: Array.from(times, (time, index) => pointOf(time, values[index] ?? NaN)),
  };
}

function listSeries(series: StoredSeries[], form: URLSearchParams): Reply {
  if (!form.has('match[]')) throw new PromqlError('invalid', 'no match[] parameter provided');
  const found = sortedByLabels(matching(series, form).filter(periodTest(form)));
  return limited(
    found.map(({ labels }) => labels),
    form,
  );
}

function listValues(series: StoredSeries[], form: URLSearchParams, label: string): Reply {
  if (!isLabelName(label)) {
    throw new PromqlError('invalid', `invalid label name: ${JSON.stringify(label)}`);
  }
  return listTexts(series, form, (labels) => [labelValue(labels, label)].filter(Boolean));
}

function listTexts(
  series: StoredSeries[],
  form: URLSearchParams,
  textsOf: (labels: Labels) => string[],
): Reply {
  const isInPeriod = periodTest(form);
  const found = new Set<string>();
  for (const each of matching(series, form)) {
    // Reading samples may mean generating them, so a series with nothing new is not read.
    const unseen = textsOf(each.labels).filter((text) => !found.has(text));
    if (unseen.length > 0 && isInPeriod(each)) for (const text of unseen) found.add(text);
  }
  return limited([...found].sort(), form);
}

function matching(series: StoredSeries[], form: URLSearchParams): StoredSeries[] {
  const tests = form.getAll('match[]').map((text) => labelsTest(compileSelector(text)));
  return tests.length === 0
    ? series
    : series.filter(({ labels }) => tests.some((accepts) => accepts(labels)));
}

function periodTest(form: URLSearchParams): (series: StoredSeries) => boolean {
  const start = timeIn(form, 'start', -Infinity);
  const end = timeIn(form, 'end', Infinity);
  return (series) =>
    (start === -Infinity && end === Infinity) || hasSampleBetween(series.samples(), start, end);
}

function limited(items: unknown[], form: URLSearchParams): Reply {
  const text = form.get('limit') || '0';
  if (!/^\d+$/.test(text)) throw badParameter('limit', text, 'a whole number');
  const limit = Number(text) || Infinity;
  if (items.length <= limit) return { data: items };
  return { data: items.slice(0, limit), warnings: ['results truncated due to limit'] };
}

function timeIn(form: URLSearchParams, name: string, fallback?: number): number {
  const text = form.get(name) ?? '';
  if (text === '' && fallback !== undefined) return fallback;
  const seconds = RFC_3339.test(text) ? Date.parse(text) / 1000 : (parseFloatText(text) ?? NaN);
  if (Math.abs(seconds) <= MAX_SECONDS) return toMilliseconds(seconds);
  throw badParameter(name, text, 'a valid timestamp');
}

function stepIn(form: URLSearchParams): number {
  const text = form.get('step') ?? '';
  const seconds = parseFloatText(text) ?? parseDuration(text) ?? NaN;
  if (Math.abs(seconds) <= MAX_SECONDS) return toMilliseconds(seconds);
  throw badParameter('step', text, 'a valid duration');
}

const badParameter = (name: string, text: string, wanted: string): PromqlError =>
  new PromqlError(
    'invalid',
    `invalid parameter "${name}": cannot parse ${JSON.stringify(text)} to ${wanted}`,
  );

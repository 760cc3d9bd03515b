import { expect } from 'vitest';
import { describeRule } from '../../../support/rules.js';

const rate = (metric) => `sum(rate(${metric}[\${__range}]))`;
const P95 = 'histogram_quantile(0.95, sum by (le) (rate(wait_seconds_bucket[${__range}])))';
const SHARE = `${rate('jobs_total{result="ok"}')} / ${rate('jobs_total')}`;
const MEAN = `${rate('wait_seconds_sum')} / ${rate('wait_seconds_count')}`;
const IDLE = 'avg(rate(node_cpu_seconds_total{mode="idle"}[${__range}]))';
const SPANS = 'source spans | aggregate';

const shown = (query, unit, key = 'unit') => ({
  name: `${query} as ${unit}`,
  widget: {
    type: 'gauge',
    [query.startsWith('source') ? 'dataprime' : 'promql']: query,
    [key]: unit,
  },
});
const titled = (title, promql, rest = {}) => ({
  widget: { title, type: 'gauge', promql, ...rest },
});
const wrong = (query, unit, actual, key = 'unit') => ({
  ...shown(query, unit, key),
  underlines: unit,
  says: `gives ${actual}`,
});
const lucene = (aggregate, unit) => ({ widget: { type: 'gauge', lucene: 'a:b', aggregate, unit } });
const dynamic = (unit) => ({
  name: `a dynamic widget's second query as ${unit}`,
  jsonWidget: {
    definition: {
      dynamic: {
        queryDefinitions: ['heap_bytes', 'wait_seconds'].map((id) => ({
          id,
          query: { metrics: { promqlQuery: { value: `max(${id})` } } },
        })),
        visualization: {
          timeSeriesLinesMulti: { queryDisplaySettings: [{ queryId: 'wait_seconds', unit }] },
        },
      },
    },
  },
});

describeRule('widget/unit', {
  fires: [
    { ...titled('Latency (ms)', P95), underlines: 'Latency (ms)', says: 'title says milliseconds' },
    { ...titled('Success [%]', SHARE), underlines: 'Success [%]', says: 'gives a ratio' },
    wrong(P95, 'milliseconds', 'seconds'),
    wrong(`1000 * ${P95}`, 'seconds', 'milliseconds'),
    wrong(`${P95} / 1000`, 'milliseconds', 'seconds divided by 1000'),
    wrong(P95, 'bytes', 'seconds'),
    wrong(MEAN, 'milliseconds', 'seconds'),
    wrong('max(duration_ms_max)', 'seconds', 'milliseconds'),
    wrong('max(job:wait_seconds:p99)', 'milliseconds', 'seconds'),
    wrong('(time() - max(start_time_seconds)) / 3600', 'seconds', 'hours'),
    wrong(SHARE, 'percent', 'a ratio'),
    wrong(`1 - ${SHARE}`, 'percent', 'a ratio'),
    wrong(`(${SHARE}) or vector(0)`, 'percent', 'a ratio'),
    wrong(`100 * ${SHARE}`, 'ratio', 'a percentage'),
    wrong(`1 - ${IDLE}`, 'percent', 'a ratio'),
    wrong('avg(up)', 'percent', 'a ratio'),
    wrong('max(open_fds / max_fds)', 'percent', 'a ratio'),
    wrong('avg(cpu_percent)', 'ratio', 'a percentage'),
    wrong(`${rate('sent_bytes_total')} * 8`, 'bytes', 'bits'),
    wrong(rate('system_network_io_By_total'), 'Mbps', 'bytes', 'customUnit'),
    wrong('sum(heap_bytes)', 'mbytes', 'bytes'),
    wrong('sum(heap_bytes) / 1024 / 1024', 'bytes', 'mebibytes'),
    wrong(`${SPANS} avg($m.duration) as avg_ms`, 'milliseconds', 'microseconds'),
    wrong(`${SPANS} percentile(0.9, $m.duration) / 1000 as v`, 'seconds', 'milliseconds'),
    wrong('source logs | aggregate max(durationMs) as v', 'seconds', 'milliseconds'),
    wrong('source logs | aggregate count_if(ok == true) / count() as v', 'percent', 'a ratio'),
    {
      widget: { type: 'lineChart', promql: 'max(wait_seconds)', unit: 'milliseconds' },
      underlines: 'milliseconds',
      says: 'multiply the query by 1000',
    },
    { ...lucene('avg(duration_ms)', 'seconds'), underlines: 'seconds' },
    { ...dynamic('UNIT_BYTES'), underlines: expect.stringContaining('UNIT_BYTES') },
  ],
  silent: [
    titled('Latency (s)', P95),
    titled('Latency (min)', 'min(wait_seconds)'),
    titled('Latency (ms)', `1000 * ${P95}`),
    titled('Latency (SLO 300 ms)', P95),
    titled('Success (%)', SHARE, { unit: 'ratio' }),
    titled('Slowest pod(s)', 'max(wait_milliseconds)'),
    shown(P95, 'seconds'),
    shown(`${P95} * 1e3`, 'milliseconds'),
    shown(`1000 * ${MEAN}`, 'milliseconds'),
    shown(SHARE, 'ratio'),
    shown(`100 * (1 - ${SHARE})`, 'percent'),
    shown(`100 - ${IDLE} * 100`, 'percent'),
    shown(`(1 - ${SHARE}) / 0.01`, 'ratio'),
    shown(`(100 - 100 * ${SHARE}) / (100 - 99)`, 'ratio'),
    shown(`${rate('disk_io_time_ms_total')} / 10`, 'percent'),
    shown(rate('gc_seconds_total'), 'seconds'),
    shown('sum(cpu_percent) / count(cpu_percent)', 'percent'),
    shown('sum(score_sum) / sum(score_count)', 'percent'),
    shown('sum(heap_bytes) / 1024 / 1024', 'mbytes'),
    shown('sum(heap_bytes) / (1024 ^ 3)', 'gibytes'),
    shown('100 * sum(heap_bytes) / 8e9', 'percent'),
    shown(`${rate('sent_bytes_total')} * 60`, 'bytes'),
    shown(`${rate('sent_bytes_total')} * 8 / 1e6`, 'Mbps', 'customUnit'),
    shown(`${rate('link_bits_total')} / 8`, 'bytes'),
    shown('max(upstream_time)', 'milliseconds'),
    shown('max(hit_rate_last_5_minutes)', 'percent'),
    shown('max(usage_by_ns)', 'bytes'),
    shown('max(job:heap_bytes:ratio)', 'ratio'),
    shown(`${SPANS} avg($m.duration) as v`, 'microseconds'),
    shown(
      'source spans | create took_s from $m.duration / 1000 | aggregate max(took_s) as v',
      'milliseconds',
    ),
    shown('source logs | aggregate avg(duration) as v', 'seconds'),
    shown('source logs | aggregate 100 * count_if(ok == true) / count() as v', 'percent'),
    lucene('avg(duration_ms)', 'milliseconds'),
    dynamic('UNIT_SECONDS'),
  ],
});

import { describeRule } from '../../../support/rules.js';

const rate = (matchers) => `sum(rate(jobs_total${matchers}[\${__range}]))`;
const SHARE = `${rate('{result="ok"}')} / ${rate('')}`;
const gauge = (promql, from, rest = {}) => ({
  widget: { type: 'gauge', promql, thresholds: { 0: 'red', [from]: 'green' }, ...rest },
});
const typed = (type, rest = {}) => ({
  raw: { definition: { gauge: { thresholdType: `THRESHOLD_TYPE_${type}`, ...rest } } },
});
const fires = (given, says) => ({ ...given, underlines: 'green', says });

describeRule('widget/unreachable-threshold', {
  fires: [
    fires(gauge(`100 * ${SHARE}`, 0.99, { unit: 'percent' }), 'is a percentage'),
    fires(gauge('avg(up)', 99), 'at most 1'),
    fires(gauge(`1 - ${SHARE}`, 5, { unit: 'ratio' }), 'at most 1'),
    fires(gauge(`100 * ${SHARE}`, 995, { unit: 'percent' }), 'at most 100'),
    fires(gauge('avg(health)', 99, { unit: 'ratio' }), 'is a ratio'),
    fires(gauge('sum(up)', 99, { max: 1 }), 'ends at 1'),
    fires(gauge('sum(depth)', 500, typed('RELATIVE')), 'end at 100'),
  ],
  silent: [
    gauge('avg(up)', 1, { unit: 'ratio' }),
    gauge('sum(up)', 99),
    gauge(`100 * ${SHARE}`, 0.5, { unit: 'percent' }),
    gauge(`100 * ${SHARE}`, 0.99, { unit: 'percent', thresholds: { 0: 'green', 0.99: 'red' } }),
    gauge(`100 * ${SHARE}`, 99.9, { unit: 'percent' }),
    gauge(`(1 - ${SHARE}) / 0.001`, 14.4),
    gauge(`${rate('')} / ${rate('{result="ok"}')}`, 2),
    gauge('sum(rate(cpu_seconds_total[${__range}]))', 4, { unit: 'ratio' }),
    gauge('avg(up)', 99, { max: 1, ...typed('RELATIVE') }),
    gauge('sum(depth)', 500, typed('ABSOLUTE', { max: 100 })),
    { ...gauge(SHARE, 99, { unit: 'percent' }), also: ['widget/unit'] },
  ],
});

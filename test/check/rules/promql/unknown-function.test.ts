import { describeRule } from '../../../support/rules.js';

const variables = {
  one: ['a'],
  many: { values: ['a'], multi: true },
  n: { type: 'number', default: '5' },
  step: { type: 'interval', default: '5m' },
};

describeRule('promql/unknown-function', {
  fires: [
    { promql: 'topk(${n}, up{a=${one}}) + nope(up)', plan: { variables }, underlines: 'nope' },
  ],
  silent: [
    { promql: 'holt_winters(x[${__range}], 0.5, 0.5) * 2. / ${__range_s} # per second' },
    { promql: 'double_exponential_smoothing(x[${__range}], 0.5, 0.5)' },
    { promql: 'sum(average)' },
  ],
});

import { describeRule } from '../../../support/rules.js';

const variables = {
  one: ['a'],
  many: { values: ['a'], multi: true },
  n: { type: 'number', default: '5' },
  step: { type: 'interval', default: '5m' },
};

describeRule('promql/syntax', {
  fires: [
    { promql: 'sum(up', underlines: '(' },
    { promql: 'sum(up) /', underlines: '/' },
    { promql: 'sum(up))', underlines: ')' },
    { promql: 'up{a=="b"}', underlines: '==' },
    { promql: 'up{a="b}', underlines: '"b}' },
    { promql: 'up{a=~"\\d"}', underlines: '\\d' },
    { promql: 'rate(x[5min])', underlines: '5min' },
    { promql: 'sum by job (up)', underlines: 'by' },
    { promql: 'up up', underlines: 'up' },
    { promql: 'sum(up)[5m]', underlines: '[5m]' },
  ],
  silent: [
    { promql: 'sum(up{a="(", b=\'}\',})' },
    { promql: 'sum(up) by (job)' },
    { promql: 'SUM BY (job) (up offset -5m)' },
    { promql: 'sum(up @ end()) > bool 0x1F' },
    { promql: 'sum(up{a=~`\\d+`}) * 1e-3' },
    { promql: '{"my.metric", "my.label"="a"}' },
    {
      promql:
        'topk(${n}, sum by (${one}) (rate(x_total{a=~${many}, ${one}="b", c=~"{{ many }}"}[${step}] offset ${step})))',
      plan: { variables },
    },
  ],
});

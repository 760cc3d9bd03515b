import { describeRule } from '../../../support/rules.js';

const variables = {
  one: ['a'],
  many: { values: ['a'], multi: true },
  n: { type: 'number', default: '5' },
  step: { type: 'interval', default: '5m' },
};

describeRule('variable/multi-value', {
  fires: [
    { dataprime: 'source logs | filter a == $p.many', plan: { variables }, underlines: '$p.many' },
    { promql: 'up{a!=${many}}', plan: { variables }, underlines: '!=' },
    { promql: 'up{a="{{many}}"}', plan: { variables }, underlines: '=', level: 'warning' },
    {
      promql: 'up{a!~"${many}:9100"}',
      plan: { variables },
      underlines: '${many}',
      level: 'warning',
      says: 'a matcher of its own',
    },
  ],
  silent: [
    { promql: 'up{a=~"${many}"}', plan: { variables }, also: ['variable/spelling'] },
    { promql: 'up{a=~"{{many}}"}', plan: { variables } },
    { promql: 'up{a=~"${one}:9100"}', plan: { variables } },
    { promql: 'up{a=~${many}, b!~${many}}', plan: { variables } },
    { promql: 'up{a=${one}}', plan: { variables } },
    {
      dataprime: 'source logs | filter $p.many == null || a.inArray($p.many)',
      plan: { variables },
    },
    { dataprime: 'source logs | filter a == $p.one', plan: { variables } },
  ],
});

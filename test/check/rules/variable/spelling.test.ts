import { describeRule } from '../../../support/rules.js';

const variables = {
  one: ['a'],
  many: { values: ['a'], multi: true },
  n: { type: 'number', default: '5' },
  step: { type: 'interval', default: '5m' },
};

describeRule('variable/spelling', {
  fires: [
    {
      dataprime: "source logs | filter a == '$p.one'",
      plan: { variables },
      level: 'warning',
      underlines: '$p.one',
    },
    { promql: 'up{a="$one"}', plan: { variables }, underlines: '$one' },
    { promql: 'up{a="${one}"}', plan: { variables }, underlines: '"${one}"', level: 'warning' },
  ],
  silent: [
    { promql: 'up{a=${one}}', plan: { variables } },
    { promql: 'up{a=$<one>}', plan: { variables } },
    { promql: 'up{a=~"api$|web$"}', plan: { variables } },
    { dataprime: "source logs | filter price == '$5'", plan: { variables } },
  ],
});

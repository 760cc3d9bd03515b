import { describeRule } from '../../../support/rules.js';

const plan = { variables: { env: ['a'] } };

describeRule('variable/unused', {
  fires: [
    { promql: 'sum(up{env="a"})', plan, underlines: 'env' },
    {
      widget: { type: 'lineChart', promql: 'sum by (env) (up)', legend: '{{env}}' },
      plan,
      underlines: 'env',
    },
  ],
  silent: [
    { promql: 'sum(up{env=${env}})', plan },
    { dataprime: 'source logs | filter env == $p.env', plan },
    { widget: { text: 'This is ${env}.' }, plan },
  ],
});

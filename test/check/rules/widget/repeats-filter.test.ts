import { describeRule } from '../../../support/rules.js';

const plan = { filters: [{ label: 'env', not: ['dev'] }] };

describeRule('widget/repeats-filter', {
  fires: [
    { promql: 'sum(up{env!="dev"})', plan, underlines: 'env!="dev"' },
    {
      promql: 'sum(up{env="prod"})',
      plan: { filters: [{ label: 'env' }] },
      says: 'empties the widget',
      underlines: 'env="prod"',
    },
  ],
  silent: [
    { promql: 'sum(up{env!="test"})', plan },
    { promql: 'sum(up{stage!="dev"})', plan },
    { dataprime: "source logs | filter env != 'dev'", plan },
    {
      name: 'a filter that is off',
      promql: 'sum(up{env!="dev"})',
      plan: { filters: [{ label: 'env', not: ['dev'], enabled: false }] },
    },
  ],
});

import { describeRule } from '../../../support/rules.js';

const gauge = (promql, ignore) => ({ type: 'gauge', promql, ignore });

describeRule('ignore/unused', {
  fires: [
    {
      name: 'a rule that found nothing',
      widget: gauge('sum(up)', 'promql/raw-counter'),
      underlines: 'promql/raw-counter',
    },
    {
      name: 'a misspelt rule',
      widget: gauge('sum(up)', 'promql/raw-countr'),
      says: 'promql/raw-counter',
      underlines: 'promql/raw-countr',
    },
  ],
  silent: [
    { name: 'a rule that it silences', widget: gauge('sum(jobs_total)', 'promql/raw-counter') },
    { name: 'a rule that needs a tenant', widget: gauge('sum(up)', 'promql/unknown-metric') },
    {
      name: 'a query that does not parse',
      widget: gauge('sum(up', 'promql/raw-counter'),
      also: ['promql/syntax'],
    },
  ],
});

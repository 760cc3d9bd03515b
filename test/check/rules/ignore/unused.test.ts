import { describeRule } from '../../../support/rules.js';

const gauge = (promql, ignore) => ({ type: 'gauge', promql, ignore });

describeRule('ignore/unused', {
  fires: [
    {
      name: 'a rule that once reported this widget, as a note',
      widget: gauge(
        'sum(increase(a_total[${__range}])) / sum(increase(b_total[${__range}])) >= 0',
        'promql/unguarded-ratio',
      ),
      level: 'info',
      underlines: 'promql/unguarded-ratio',
    },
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
    {
      name: 'a warning that became a note',
      widget: gauge('sum(rate(a_total[5m]))', 'promql/fixed-window'),
    },
    { name: 'a rule that it silences', widget: gauge('sum(jobs_total)', 'promql/raw-counter') },
    { name: 'a rule that needs a tenant', widget: gauge('sum(up)', 'promql/unknown-metric') },
    {
      name: 'a query that does not parse',
      widget: gauge('sum(up', 'promql/raw-counter'),
      also: ['promql/syntax'],
    },
  ],
});

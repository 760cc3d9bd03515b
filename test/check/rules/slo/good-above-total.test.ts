import { describeRule } from '../../../support/rules.js';

const events = (matchers, metric = 'jobs_total') =>
  `sum(rate(${metric}{${matchers}}[\${__range}]))`;
const SLI = { title: 'Job SLI' };

describeRule('slo/good-above-total', {
  fires: [
    {
      promql: `${events('')} / ${events('result="ok"')}`,
      widget: SLI,
      underlines: 'jobs_total{result="ok"}[${__range}]',
    },
  ],
  silent: [
    { promql: `${events('result="ok"')} / ${events('')}`, widget: SLI },
    { promql: `${events('result="ok"')} / ${events('result!="skipped", queue="a"')}`, widget: SLI },
    { promql: `${events('', 'done_total')} / ${events('queue="a"')}`, widget: SLI },
    {
      name: 'a ratio that is no SLO',
      promql: `${events('')} / ${events('result="ok"')}`,
      widget: { title: 'Tries per job' },
    },
  ],
});

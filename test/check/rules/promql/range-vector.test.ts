import { describeRule } from '../../../support/rules.js';

describeRule('promql/range-vector', {
  fires: [{ promql: 'sum(x[${__range}])', underlines: 'x[${__range}]' }],
  silent: [
    { promql: 'sum(last_over_time(x[${__range}]))' },
    { promql: 'max_over_time(sum(x)[${__range}:])' },
    { promql: 'quantile_over_time(0.9, x[${__range}])' },
  ],
});

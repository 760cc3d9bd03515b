import { describeRule } from '../../../support/rules.js';

const BURN = { title: 'Job burn rate' };

describeRule('slo/fractional-target', {
  fires: [{ promql: 'avg(failed_percent) / (100 - 0.999)', widget: BURN, underlines: '0.999' }],
  silent: [
    { promql: 'avg(failed_percent) / (100 - 99.9)', widget: BURN },
    { promql: 'avg(failed_ratio) / (1 - 0.999)', widget: BURN },
    { promql: 'avg(failed_percent) / (100 - 0.5)', widget: { title: 'Slowest slice' } },
  ],
});

import { describeRule } from '../../../support/rules.js';

const [A, B] = ['a', 'b'].map((name) => `sum(increase(${name}_total[\${__range}]))`);

describeRule('promql/unguarded-ratio', {
  fires: [{ promql: `${A} / ${B}`, underlines: 'sum(increase(b_total[${__range}]))' }],
  silent: [
    { promql: `${A} / (${B} > 0)` },
    { promql: `${A} / clamp_min(${B}, 1)` },
    { name: 'a chart', promql: `${A} / ${B}`, widget: { type: 'lineChart' } },
  ],
});

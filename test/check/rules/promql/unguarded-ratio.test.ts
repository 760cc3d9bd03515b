import { describeRule } from '../../../support/rules.js';

const [A, B] = ['a', 'b'].map((name) => `sum(increase(${name}_total[\${__range}]))`);

describeRule('promql/unguarded-ratio', {
  fires: [
    { promql: `${A} / ${B}`, underlines: B },
    { promql: `${A} / ${B} or vector(0)`, underlines: B },
    { promql: `${A} / ${B} != 0`, underlines: B },
  ],
  silent: [
    { promql: `(${A} / ${B}) >= 0 or vector(0)` },
    { promql: `100 * ${A} / ${B} > 0` },
    { promql: `${A} / ${B} and ${B} > 0` },
    { promql: `${A} / ${B} unless ${B} == 0` },
    { promql: `(${A} > 0) / ${B}` },
    { promql: `${A} / (${B} > 0)` },
    { promql: `${A} / clamp_min(${B}, 1)` },
    { name: 'a chart', promql: `${A} / ${B}`, widget: { type: 'lineChart' } },
  ],
});

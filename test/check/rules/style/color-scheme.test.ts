import { describeRule } from '../../../support/rules.js';

const pie = (colorScheme) => ({
  type: 'pieChart',
  promql: 'sum by (job) (up)',
  raw: { definition: { pieChart: { colorScheme } } },
});

describeRule('style/color-scheme', {
  fires: [{ name: 'a near miss', widget: pie('clasic'), says: 'classic', underlines: 'clasic' }],
  silent: [
    { name: 'a known scheme', widget: pie('severity') },
    { name: 'a scheme that may be new', widget: pie('rainbow') },
    { name: 'no scheme', widget: pie('') },
  ],
});

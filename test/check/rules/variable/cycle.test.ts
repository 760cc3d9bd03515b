import { describeRule } from '../../../support/rules.js';

const of = (label, other = '') => ({
  metric: 'up',
  label,
  ...(other && { where: { [other]: `$<${other}>` } }),
});

describeRule('variable/cycle', {
  fires: [
    {
      name: 'two that need each other',
      plan: { variables: { a: of('a', 'b'), b: of('b', 'a') } },
      says: 'a → b → a',
      underlines: '$<a>',
    },
  ],
  silent: [
    { name: 'a chain', plan: { variables: { a: of('a'), b: of('b', 'a'), c: of('c', 'b') } } },
    {
      name: 'two that need a third',
      plan: { variables: { a: of('a'), b: of('b', 'a'), c: of('c', 'a') } },
    },
    { name: 'one that needs a later one', plan: { variables: { a: of('a', 'b'), b: of('b') } } },
  ],
});

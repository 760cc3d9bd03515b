import { describeRule } from '../../../support/rules.js';

const plan = {
  variables: {
    apps: { field: '$l.applicationname', multi: true },
    some: { values: ['a'], multi: true, all: false },
  },
};

describeRule('dataprime/all-guard', {
  fires: [
    {
      dataprime: 'source logs | filter a.inArray($p.apps)',
      plan,
      underlines: 'a.inArray($p.apps)',
    },
  ],
  silent: [
    { dataprime: 'source logs | filter $p.apps == null || a.inArray($p.apps)', plan },
    { dataprime: 'source logs | filter a.inArray(firstNonNull($p.apps, [a]))', plan },
    { dataprime: 'source logs | filter a.inArray($p.some)', plan },
  ],
});

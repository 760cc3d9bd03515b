import { expect } from 'vitest';
import { dynamic, field, pie, search, stat, table } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/no-aggregation', {
  fires: [
    {
      ...dynamic('a pie', search([], [field('route')]), pie('count_0', 'route')),
      underlines: expect.any(String),
      says: 'count',
    },
  ],
  silent: [
    dynamic('a table', search([]), table('route')),
    dynamic('a count', search([{ count: {} }]), stat('count_0')),
  ],
});

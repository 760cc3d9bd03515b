import { expect } from 'vitest';
import { dynamic, instant } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/regex', {
  fires: [
    {
      ...dynamic('an open group', instant('up'), {
        table: { rules: [{ ruleScope: { regex: '(a' } }] },
      }),
      underlines: expect.any(String),
      says: 'does not compile',
    },
  ],
  silent: [
    dynamic('a lookahead', instant('up'), {
      table: { rules: [{ ruleScope: { regex: 'a(?!b)' } }] },
    }),
    dynamic('a flag', instant('up'), { table: { rules: [{ ruleScope: { regex: '(?i)a' } }] } }),
  ],
});

import { expect } from 'vitest';
import { dynamic, field, lines, logs } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/no-time-bucket', {
  fires: [
    {
      ...dynamic('groups alone', logs('groupby route aggregate count() as n'), lines()),
      underlines: expect.any(String),
      says: 'temporalField',
    },
  ],
  silent: [
    dynamic('a bucket', logs('groupby $m.timestamp / 1m as x aggregate count() as n'), lines()),
    dynamic(
      'a field that may be a time',
      logs('groupby started aggregate count() as n'),
      lines({ temporalField: field('started') }),
    ),
    dynamic('raw rows', logs('limit 5'), lines()),
  ],
});

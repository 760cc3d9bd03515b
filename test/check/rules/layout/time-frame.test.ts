import { describeRule } from '../../../support/rules.js';

const frame = (from, to) => ({ absoluteTimeFrame: { from, to } });

describeRule('layout/time-frame', {
  fires: [
    {
      json: frame('2026-02-01T00:00:00Z', '2026-01-01T00:00:00Z'),
      says: 'must be after',
      underlines: '"2026-01-01T00:00:00Z"',
    },
    {
      json: frame('2026-11-31T00:00:00Z', '2026-12-05T00:00:00Z'),
      says: 'no such day',
      underlines: '"2026-11-31T00:00:00Z"',
    },
  ],
  silent: [
    { json: frame('2028-02-29T00:00:00Z', '2028-03-01T00:00:00Z') },
    { json: frame('2026-01-01T10:00:00+02:00', '2026-01-01T09:00:00Z') },
    { json: frame('2026-01-31T23:30:00-05:00', '2026-02-02T00:00:00Z') },
  ],
});

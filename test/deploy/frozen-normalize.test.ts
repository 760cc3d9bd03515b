import { expect, it } from 'vitest';
import { normalize } from '../../src/dashboard/normalize.js';

// The digest in every deployed mark is taken of this form, so what it drops and keeps may never change.

it.each([
  [{ variables: [] }, {}],
  [{ description: '' }, {}],
  [{ query: { text: '' } }, { query: {} }],
  [{ unit: 'UNIT_UNSPECIFIED', mode: 'DATA_MODE_2_UNSPECIFIED' }, {}],
  [{ widgets: [{ createdAt: 'then', updatedAt: 'now', highlighted: false }] }, { widgets: [{}] }],
  [{ from: '2026-01-02T03:04:05Z' }, { from: '2026-01-02T03:04:05.000Z' }],
  [{ to: '2026-01-02T05:04:05+01:00' }, { to: '2026-01-02T04:04:05.000Z' }],
])('reduces %j to %j', (dashboard, normalized) => {
  expect(normalize(dashboard)).toEqual(normalized);
});

it.each([
  { selection: { all: {} }, stacked: false, min: 0, max: null },
  { name: '', widgets: [{ description: '' }] },
  { description: 'Hello', query: { text: 'up' } },
  { title: 'a UNIT_UNSPECIFIED', name: 'UNIT_UNSPECIFIED b' },
  { units: ['UNIT_UNSPECIFIED'] },
  { createdAt: 'then', updatedAt: 'now', highlighted: false },
  { widgets: [{ highlighted: true, hidden: false }] },
  { title: '2026-01-02T03:04:05Z' },
  { from: '2026-01-02', to: '2026-13-45T00:00:00Z' },
  { from: '+002026-01-02T03:04:05Z' },
])('keeps all of %j', (dashboard) => {
  expect(normalize(dashboard)).toEqual(dashboard);
});

it('puts keys in order at every depth', () => {
  expect(JSON.stringify(normalize({ b: [{ y: 1, z: 1, x: 1 }], c: 1, a: 1 }))).toBe(
    '{"a":1,"b":[{"x":1,"y":1,"z":1}],"c":1}',
  );
});

import { expect, it } from 'vitest';
import {
  digestOf,
  folderDigest,
  markOf,
  settingsDigest,
  withMark,
  withoutMark,
} from '../../src/dashboard/mark.js';
import { ID } from '../support/dashboards.js';

// Deployed dashboards hold these digests and lines, so none may change. All but `bare` were written by 7b9cfc1.

const charting = (queryDefinitions) => ({
  id: ID,
  name: 'Shop',
  absoluteTimeFrame: { from: '2026-01-02T03:04:05Z', to: '2026-01-02T05:04:05+01:00' },
  layout: {
    sections: [
      {
        rows: [{ widgets: [{ title: 'Errors', definition: { lineChart: { queryDefinitions } } }] }],
      },
    ],
  },
});
const DASHBOARD = charting([{ id: 'q', name: '5xx' }]);
const DIGEST = '49d6db4df3a64d2f';
const FIELDS = { owner: 'a b', source: 'x/100%&+].yaml', set: 's', plan: 'p', in: 'i' };
const LINE = `[cx-dashboards owner=a%20b source=x/100%25%26%2B%5D.yaml set=s plan=p in=i digest=${DIGEST}]`;
const described = (description) => ({ ...DASHBOARD, description });

it.each([
  ['as it is', DASHBOARD],
  ['with its mark', described(LINE)],
  ['in a folder by id', { ...DASHBOARD, folderId: { value: 'f' } }],
  ['in a folder by path', { ...DASHBOARD, folderPath: { segments: ['Shop'] } }],
  ["with the server's id for its query", charting([{ id: 'other', name: '5xx' }])],
])('gives a dashboard its frozen digest %s', (_, dashboard) => {
  expect(digestOf(dashboard)).toBe(DIGEST);
});

it('gives another digest when a query changes', () => {
  expect(digestOf(charting([{ id: 'q', name: '4xx' }]))).not.toBe(DIGEST);
});

it('digests queries that are not a list', () => {
  expect(digestOf(charting('none'))).not.toBe(DIGEST);
});

it('keeps the digests of folders', () => {
  expect(folderDigest([])).toBe('4f53');
  expect(folderDigest(['Shop', 'Checkout'])).toBe('4077');
});

it.each([
  { a: '1', env: 'prod', z: '2' },
  { z: '2', env: 'prod', a: '1' },
  { env: 'prod', z: '2', a: '1' },
])('keeps the digest of the --set values %j', (settings) => {
  expect(settingsDigest(settings)).toBe('4cc80b12');
});

it('has no digest for no --set values', () => {
  expect(settingsDigest({})).toBeUndefined();
});

it.each([
  ['no description', undefined, LINE],
  ['an empty description', '', LINE],
  ['an earlier mark', LINE.replace('set=s', 'set=t'), LINE],
])('writes only the mark for %s', (_, before, after) => {
  expect(withMark(described(before), FIELDS).description).toBe(after);
});

it('writes the mark on a line of its own, without the fields that it lacks', () => {
  const { description } = withMark(described('Hello'), { owner: 'o', source: 'a.yaml' });
  expect(description).toMatch(/^Hello\n\[cx-dashboards owner=o source=a\.yaml digest=\w{16}\]$/);
});

it.each([LINE, `Before\n${LINE}`, `${LINE} after`])(
  'reads every field of the mark in %j',
  (description) => {
    expect(markOf(described(description))).toEqual({ ...FIELDS, digest: DIGEST });
  },
);

it.each([
  ['no description', DASHBOARD],
  ['a description that is not text', described([LINE])],
  ['a description without one', described('Hello')],
  ['a line without an owner', described(`[cx-dashboards source=a.yaml digest=${DIGEST}]`)],
  ['a line without a source', described(`[cx-dashboards owner=o digest=${DIGEST}]`)],
  ["the web app's copy of a marked dashboard", { ...described(LINE), id: 'c'.repeat(21) }],
])('finds no mark in %s', (_, dashboard) => {
  expect(markOf(dashboard)).toBeUndefined();
});

it('takes the mark off, and leaves what a person typed', () => {
  expect(withoutMark(described(`Before\n${LINE} after`))).toEqual(described('Before after'));
  expect(withoutMark(described(LINE))).toStrictEqual(DASHBOARD);
  expect(withoutMark(described(''))).toEqual(described(''));
  expect(withoutMark(described([LINE]))).toEqual(described([LINE]));
});

it('digests the ids of everything but queries', () => {
  expect(digestOf({ id: ID, filters: [{ id: 'a' }] })).not.toBe(
    digestOf({ id: ID, filters: [{ id: 'b' }] }),
  );
});

it.each([DASHBOARD, { ...DASHBOARD, isNew: false }])(
  'keeps the bare digest of a mark with a root',
  (dashboard) => {
    expect(markOf(withMark(dashboard, { ...FIELDS, root: '.' })).bare).toBe('db4df3a6');
  },
);

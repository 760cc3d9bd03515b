import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { settingsDigest } from '../../src/dashboard/mark.js';
import { Orphans } from '../../src/deploy/orphans.js';
import { Run } from '../../src/deploy/run.js';
import { workspace } from '../support/cx.js';
import { ID, planOf } from '../support/dashboards.js';
import { Checkout } from '../support/model/checkout.js';

const OTHER_ID = 'o'.repeat(21);
const PLAN = planOf({ text: 'Hello' });
const OTHER_PLAN = planOf({ text: 'Hello' }, { id: OTHER_ID, name: 'Other' });
const MARK = { owner: 'shop', root: '.', source: 'plans/a.yaml', bare: 'b', digest: 'd' };

/** The verdict on the dashboard ID, for a run that was given `paths` and has these steps. */
function verdictIn(dir, { mark = {}, paths = ['plans'], steps = [], settings = {} } = {}) {
  const run = new Run(new Set(steps.map(({ id, planId }) => planId ?? id)), settings);
  const scope = { paths: paths.map((path) => join(dir, path)), settings };
  const placed = steps.map((step) => ({ ...step, file: join(dir, step.file) }));
  return new Orphans(run, scope, placed).judge({
    id: ID,
    name: PLAN.name,
    mark: { ...MARK, ...mark },
  });
}

const projectWith = (files = {}) => workspace({ 'cx.yaml': { owner: 'shop' }, ...files }).dir;
const REUSED = { 'plans/a.yaml': OTHER_PLAN };
const SOUND = { file: 'plans/a.yaml', id: OTHER_ID };
const REFUSED = { ...SOUND, error: new Error('conflict') };

it.each([
  ['its file is gone', {}, {}],
  ['one of several paths held its file', {}, { paths: ['more', 'plans'] }],
  ['its file makes another dashboard now', REUSED, { steps: [SOUND] }],
  [
    'it has the --set values of the run',
    {},
    { mark: { set: settingsDigest({ a: '1' }) }, settings: { a: '1' } },
  ],
])('finds an orphan when %s', (_, files, run) => {
  const dir = projectWith(files);
  expect(verdictIn(dir, run)).toEqual({
    kind: 'orphan',
    file: relative('', join(dir, 'plans/a.yaml')),
  });
});

it.each([
  ["it is another owner's", {}, { mark: { owner: 'search' } }],
  ['it has other --set values', {}, { settings: { a: '1' } }],
  ['its file was not under the paths', {}, { paths: ['more'] }],
  ['the run adopts it', {}, { steps: [{ file: 'plans/b.yaml', id: ID, planId: OTHER_ID }] }],
  [
    'the run has the plan that adopted it',
    {},
    { mark: { plan: OTHER_ID }, steps: [{ ...SOUND, file: 'b.yaml' }] },
  ],
  ['its file still makes it', { 'plans/a.yaml': PLAN }, { steps: [SOUND] }],
  ['its file is there, and was not in the run', REUSED, {}],
  ['its successor is in conflict', REUSED, { steps: [REFUSED] }],
  ['the first of its successors is in conflict', REUSED, { steps: [REFUSED, SOUND] }],
  ['its file is a folder now', { 'plans/a.yaml/b.yaml': OTHER_PLAN }, {}],
])('passes over a dashboard when %s', (_, files, run) => {
  expect(verdictIn(projectWith(files), run)).toBeUndefined();
});

it.each([
  ['its plan moved out of the path', { 'more/b.yaml': PLAN }, {}, /b\.yaml still makes it/],
  [
    'the plan that adopted it moved',
    { 'more/b.yaml': OTHER_PLAN },
    { plan: OTHER_ID },
    /b\.yaml still makes it/,
  ],
  [
    'a broken plan may be its own',
    { 'more/b.yaml': { ...PLAN, sections: 1 } },
    {},
    /b\.yaml may be its plan/,
  ],
])('keeps a dashboard when %s', (_, files, mark, reason) => {
  const verdict = verdictIn(projectWith(files), { mark });
  expect(verdict).toMatchObject({ kind: 'kept', reason: expect.stringMatching(reason) });
});

it('reports a file that was emptied', () => {
  expect(verdictIn(projectWith({ 'plans/a.yaml': '' }))).toMatchObject({
    kind: 'unreadable',
    cause: expect.any(String),
  });
});

it('finds the orphan of a project that lies under the path', () => {
  const { dir } = workspace({ 'pay/cx.yaml': { owner: 'shop' }, 'pay/b.yaml': OTHER_PLAN });
  expect(verdictIn(dir, { paths: ['.'], steps: [{ ...SOUND, file: 'pay/b.yaml' }] }).kind).toBe(
    'orphan',
  );
});

const FIRST_FORMAT = { owner: 'sre/dashboards', root: undefined, bare: undefined };

function committed() {
  const checkout = new Checkout(workspace().dir, 'east');
  checkout.write('plans/a.yaml', { id: ID, hasId: true, name: PLAN.name, text: 'Hello' });
  checkout.commit();
  return checkout;
}

it('takes a mark of the first format for an orphan only if git shows that its file made it', () => {
  const checkout = committed();
  checkout.remove('plans/a.yaml');
  expect(verdictIn(checkout.root, { mark: FIRST_FORMAT })).toMatchObject({
    kind: 'orphan',
    former: {},
  });
  expect(verdictIn(checkout.root, { mark: { ...FIRST_FORMAT, source: 'plans/b.yaml' } }).kind).toBe(
    'kept',
  );
});

it('tries each project that a mark of the first format may be from', () => {
  const checkout = committed();
  checkout.remove('plans/a.yaml');
  mkdirSync(join(checkout.root, 'pay'));
  writeFileSync(join(checkout.root, 'pay/cx.yaml'), '{}');
  expect(verdictIn(checkout.root, { mark: FIRST_FORMAT, paths: ['pay', '.'] }).kind).toBe('orphan');

  checkout.write('plans/a.yaml', { id: ID, hasId: true, name: PLAN.name, text: 'Hello' });
  expect(verdictIn(checkout.root, { mark: FIRST_FORMAT, paths: ['pay'] })).toBeUndefined();
});

it('keeps a dashboard whose file is outside a sparse checkout', async () => {
  const checkout = committed();
  checkout.write('plans/a.yaml', { id: OTHER_ID, hasId: true, name: 'Other', text: 'Hello' });
  await checkout.without('plans', () => {
    expect(verdictIn(checkout.root, { mark: FIRST_FORMAT }).reason).toContain(
      'outside this sparse checkout',
    );
  });
});

it.each([
  ['asks git about a mark that does not name its repository', { root: '.', bare: 'b' }, true],
  [
    'needs no history for a mark that does',
    { root: '.', bare: 'b', repo: 'git.example/east/sre/dashboards' },
    false,
  ],
])('%s', (_, mark, isAsked) => {
  const checkout = committed();
  checkout.remove('plans/a.yaml');
  const { kind, former } = verdictIn(checkout.root, { mark: { ...FIRST_FORMAT, ...mark } });
  expect(kind).toBe('orphan');
  expect(former !== undefined).toBe(isAsked);
});

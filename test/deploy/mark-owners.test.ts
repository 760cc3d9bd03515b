import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import {
  describeOwners,
  isSameMark,
  mayDelete,
  mayOverwrite,
  provenanceOf,
  sourcesOf,
} from '../../src/deploy/ownership.js';

const REPO = 'git.example/acme/shop';
const OTHER_REPO = 'git.example/other/acme/shop';

const PROJECT = {
  root: '/shop/pay',
  top: '/shop',
  rootPath: 'pay',
  repository: { remote: { address: REPO } },
  owner: 'acme/shop',
  isOwnerNamed: false,
  folderOwner: 'dir:pay-111111',
  formerOwners: ['_git/shop'],
};
const MARK = { owner: 'acme/shop', repo: REPO, root: 'pay', source: 'a.yaml', digest: 'd' };

const FIRST_FORMAT = { repo: undefined, root: undefined };
const NAMED = { isOwnerNamed: true };
const NO_REMOTE = { repository: {}, owner: PROJECT.folderOwner };
const NO_GIT = { repository: undefined, top: '/shop/pay', rootPath: '.' };

it.each([
  ['its own', {}, {}, true, true],
  ['its own, in other letters', { owner: 'Acme/Shop' }, {}, true, true],
  ["another owner's", { owner: 'search' }, {}, false, false],
  ["a like-named repository's", { repo: OTHER_REPO }, {}, false, false],
  ["another repository's with the same chosen name", { repo: OTHER_REPO }, NAMED, true, false],
  ['its own, from a copy without git', {}, NO_GIT, true, true],
  ['one of the first format', FIRST_FORMAT, {}, true, true],
  [
    'one of the first format with its former name',
    { ...FIRST_FORMAT, owner: '_git/shop' },
    {},
    true,
    true,
  ],
  ['a new one with its former name', { owner: '_git/shop' }, {}, false, false],
  ["its folder's, from before it had a remote", { owner: 'dir:pay-111111' }, {}, true, true],
  ["its folder's, once an owner is named", { owner: 'dir:pay-111111' }, NAMED, false, false],
  ["another folder's", { owner: 'dir:pay-222222' }, {}, false, false],
  [
    "another folder's, when it is only a folder too",
    { owner: 'dir:pay-222222' },
    NO_REMOTE,
    true,
    false,
  ],
  ["a repository's, when it is only a folder", {}, NO_REMOTE, false, false],
])(
  'decides whether a project may overwrite or delete a mark that is %s',
  (_, mark, project, overwrites, deletes) => {
    expect(mayOverwrite({ ...MARK, ...mark }, { ...PROJECT, ...project })).toBe(overwrites);
    expect(mayDelete({ ...MARK, ...mark }, { ...PROJECT, ...project })).toBe(deletes);
  },
);

it.each([
  [
    { owner: 'search', repo: OTHER_REPO },
    { theirs: 'search', ours: 'acme/shop' },
  ],
  [{ repo: OTHER_REPO }, { theirs: OTHER_REPO, ours: REPO }],
])('tells the owner of %j from ours', (mark, names) => {
  expect(describeOwners({ ...MARK, ...mark }, PROJECT)).toEqual(names);
});

it.each([
  ['a checkout', {}, { repo: OTHER_REPO, root: 'old' }, { repo: REPO, root: 'pay' }],
  ['a copy without git', NO_GIT, {}, { repo: REPO, root: 'pay' }],
  ['a copy without git, of another file', NO_GIT, { source: 'b.yaml' }, { root: '.' }],
  [
    'a copy without git, over a mark without a repository',
    NO_GIT,
    { repo: undefined },
    { root: '.' },
  ],
  ['a copy without git, for a new dashboard', NO_GIT, undefined, { root: '.' }],
])('records the place of %s', (_, project, previous, place) => {
  const provenance = provenanceOf(
    { ...PROJECT, ...project },
    '/shop/pay/a.yaml',
    previous && { ...MARK, ...previous },
  );
  expect(provenance).toEqual({ owner: 'acme/shop', source: 'a.yaml', ...place });
});

it.each([
  [MARK, MARK, true],
  [MARK, { ...MARK, owner: 'Acme/Shop' }, true],
  [MARK, { ...MARK, owner: 'search' }, false],
  [MARK, { ...MARK, source: 'b.yaml' }, false],
  [MARK, undefined, false],
  [undefined, MARK, false],
])('compares the marks of case %#', (a, b, isSame) => {
  expect(isSameMark(a, b)).toBe(isSame);
});

const ANYWHERE = ['/shop/pay/a.yaml', '/shop/a.yaml'];

it.each([
  ['this project', {}, {}, ['/shop/pay/a.yaml'], true],
  ['a neighbour in the repository', { root: 'search' }, {}, ['/shop/search/a.yaml'], true],
  ['standard input', { source: '<stdin>' }, {}, [], false],
  ['another repository', { repo: OTHER_REPO }, {}, [], false],
  ['this folder', { ...FIRST_FORMAT, owner: 'dir:pay-111111' }, {}, ['/shop/pay/a.yaml'], true],
  ['the first format', FIRST_FORMAT, {}, ANYWHERE, false],
  ['the first format, with no remote', FIRST_FORMAT, { repository: {} }, ANYWHERE, false],
  ['a copy without git', { repo: undefined }, {}, ANYWHERE, false],
  ['the first format, seen without git', FIRST_FORMAT, NO_GIT, ['/shop/pay/a.yaml'], true],
  ['a folder of this name, seen without git', {}, NO_GIT, ['/shop/pay/a.yaml'], true],
  [
    'a folder of another name, seen without git',
    { root: 'ay' },
    NO_GIT,
    ['/shop/pay/a.yaml'],
    false,
  ],
])('finds the file of a mark from %s', (_, mark, project, paths, isCertain) => {
  const plans = { allRoots: () => ['/shop/pay', '/shop'] };
  const sources = sourcesOf({ ...MARK, ...mark }, { ...PROJECT, ...project }, plans);
  expect(sources).toEqual({ paths: paths.map((path) => resolve(path)), isCertain });
});

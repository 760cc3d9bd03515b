import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { EXAMPLE, workspace } from '../support/cx.js';
import { blocksIn, shellIn } from '../support/examples.js';
import { tenant } from '../support/servers.js';

const { jobs } = parse(blocksIn('docs/ci.md', 'yaml')[0]);
const MARKER = '<!-- cx-dashboards diff -->';
const BOT = { login: 'github-actions[bot]' };

it('a run without the key says so, and skips the jobs that need it', async () => {
  const space = workspace({ outputs: '' });
  const probe = (CX_API_KEY) =>
    shellIn(space)(jobs.key.steps[0].run, { CX_API_KEY, GITHUB_OUTPUT: 'outputs' });
  expect(await probe('')).toMatch(/^::notice::.*skipped/);
  expect(space.read('outputs')).toBe('');
  expect(await probe('a-key')).toBe('');
  expect(space.read('outputs')).toBe('present=true\n');
  for (const job of [jobs.diff, jobs.verify])
    expect(job).toMatchObject({ needs: 'key', if: "needs.key.outputs.present == 'true'" });
});

describe('the comment', () => {
  /** Runs the step's script as actions/github-script does, on a list of comments. Returns its failures. */
  async function comment({ dir }, comments) {
    const failures = [];
    const issues = {
      listComments: () => comments,
      createComment: ({ body }) => comments.push({ id: comments.length + 1, user: BOT, body }),
      updateComment({ comment_id, body }) {
        comments.find(({ id }) => id === comment_id).body = body;
      },
    };
    await runInNewContext(`(async () => {${jobs.diff.steps.at(-1).with.script}})()`, {
      require: () => ({ readFileSync: (name) => readFileSync(join(dir, name), 'utf8') }),
      github: { rest: { issues }, paginate: (list) => list() },
      context: { repo: { owner: 'shop', repo: 'dashboards' }, issue: { number: 7 } },
      core: { setFailed: (message) => failures.push(message) },
    });
    return failures;
  }

  it("is written once and then edited, and no one else's is", async () => {
    const others = [
      { id: 1, user: { login: 'someone' }, body: `${MARKER}\nA copy` },
      { id: 2, user: BOT, body: 'Coverage: 90%' },
      { id: 3, user: null, body: 'From a deleted account' },
    ];
    const comments = structuredClone(others);
    const files = { 'cx.yaml': 'owner: shop', 'dashboards/checkout.yaml': EXAMPLE };
    const space = workspace(files, (await tenant()).url);
    await shellIn(space)(jobs.diff.steps.at(-2).run);
    await comment(space, comments);
    expect(comments[3].body).toContain('### Checkout - Health: create');

    space.write('diff.md', 'No changes.');
    await comment(space, comments);
    expect(comments).toEqual([...others, { id: 4, user: BOT, body: `${MARKER}\nNo changes.` }]);
  });

  it('is cut to the size that GitHub takes', async () => {
    const comments = [];
    await comment(workspace({ 'diff.md': 'x'.repeat(70_000) }), comments);
    expect(comments[0].body).toContain('Only the start');
    expect(comments[0].body.length).toBeLessThan(65_536);
  });

  it('is not written when diff gave nothing, and the job fails', async () => {
    const comments = [];
    expect(await comment(workspace({ 'diff.md': '' }), comments)).toHaveLength(1);
    expect(comments).toEqual([]);
  });
});

describe('the note on GitLab', () => {
  const script = parse(blocksIn('docs/ci.md', 'yaml')[1]).diff.script.at(-1);
  const NOTES = '/projects/3/merge_requests/7/notes';
  const ME = { id: 50 };

  /** Runs the job's script against a stand-in for GitLab that holds these notes. Returns its exit code. */
  async function post(diff, notes, token = 'a-token') {
    const { url } = await tenant(({ method, path, headers, body: form }) => {
      if (headers['private-token'] !== 'a-token') return { status: 401, body: {} };
      if (method === 'GET') return { body: { '/user': ME, [NOTES]: notes }[path] };
      const body = new URLSearchParams(form).get('body');
      if (method === 'POST' && path === NOTES) notes.push({ id: 9, author: ME, body });
      else notes.find(({ id }) => method === 'PUT' && path === `${NOTES}/${id}`).body = body;
      return { body: {} };
    });
    const ids = { CI_PROJECT_ID: '3', CI_MERGE_REQUEST_IID: '7' };
    const env = { ...ids, CI_API_V4_URL: url, COMMENT_TOKEN: token };
    const run = shellIn(workspace({ 'diff.md': diff }));
    return Number(await run(`set +e\n${script}echo $?`, env));
  }

  it("is written once and then edited, and no one else's is", async () => {
    const others = [
      { id: 1, author: { id: 8 }, body: `${MARKER}\nA copy` },
      { id: 2, author: ME, body: 'Coverage: 90%' },
    ];
    const notes = structuredClone(others);
    expect(await post('First', notes)).toBe(0);
    expect(await post('a + b &#60; $c', notes)).toBe(0);
    expect(notes).toEqual([...others, { id: 9, author: ME, body: `${MARKER}\na + b &#60; $c` }]);
  });

  it('fails the job when diff gave nothing, or the token is refused', async () => {
    const notes = [];
    expect([await post('', notes), await post('First', notes, 'wrong')]).toEqual([1, 1]);
    expect(notes).toEqual([]);
  });
});

import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Client } from '../../src/coralogix/client.js';
import { markOf, withMark } from '../../src/dashboard/mark.js';
import { applyDeploy } from '../../src/deploy/apply.js';
import { readInputs } from '../../src/workspace/inputs.js';
import { prepareDeploy } from '../../src/deploy/prepare.js';
import { resultOf } from '../../src/deploy/step.js';
import { tenantOf } from '../../src/tenant/tenant.js';
import { KEY, workspace } from './cx.js';
import { build, planOf } from './dashboards.js';
import { DASHBOARDS, tenant } from './servers.js';

export const idOf = (name) => name.padEnd(21, '0');

/** A plan whose id follows from its name. */
export const plan = (name, rest = {}, text = 'Hello') =>
  planOf({ text }, { id: idOf(name), name, ...rest });

/** One Coralogix team, with what a person can do in it. `readBack` changes what the server says of a dashboard. */
export async function team() {
  const hooks = { readBack: undefined, intercept: undefined };
  const server = await tenant(async (request, response, forward) => {
    const answer = await hooks.intercept?.(request, response, forward);
    const isGet = request.method === 'GET' && /\/dashboards\/v1\/[^/]+$/.test(request.path);
    if (answer || !isGet || !hooks.readBack) return answer;
    const reply = await forward();
    if (reply.status !== 200) return reply;
    const body = JSON.parse(reply.body);
    hooks.readBack(body);
    return { body };
  });
  const catalog = async () => (await server.api('GET', `${DASHBOARDS}/catalog/list`)).body.items;
  return {
    server,
    hooks,
    names: async () => (await catalog()).map(({ name }) => name).sort(),
    mark: async (name) => markOf((await server.stored(idOf(name))).dashboard),
    async edit(name, change, envelope = {}) {
      const { dashboard } = await server.stored(idOf(name));
      change(dashboard);
      await server.api('PUT', DASHBOARDS, { requestId: 'r', dashboard, ...envelope });
    },
    /** Leaves a dashboard as it would be with a mark of the first format. */
    async deployedWithOldMark(content, mark) {
      await server.api('POST', DASHBOARDS, {
        requestId: 'r',
        dashboard: withMark(build(content), mark),
      });
    },
  };
}

export const moveTo = (folder) => (dashboard) => {
  delete dashboard.folderId;
  if (folder) dashboard.folderPath = { segments: [folder] };
};

export const firstWidget = (dashboard) => dashboard.layout.sections[0].rows[0].widgets[0];

/** A folder of plans. With `remote`, it is a repository in which the files are committed; `''` means no remote. */
export function project({ server }, files, remote?: string) {
  const space = workspace(files, server.url);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: space.dir,
      stdio: 'pipe',
    });
  function commit() {
    git('add', '--all', '--', '.', ':!.cx');
    git('commit', '--allow-empty', '--message', 'Change');
  }
  if (remote !== undefined) {
    git('init');
    if (remote) git('remote', 'add', 'origin', remote);
    commit();
  }

  async function throughCli(paths, { prune, force, owner, set = {} }) {
    const flags = [prune && '--prune', force && '--force', owner && `--owner=${owner}`].filter(
      Boolean,
    );
    const settings = Object.entries(set).map(([name, value]) => `--set=${name}=${value}`);
    const command = [
      'dashboards',
      'deploy',
      ...paths,
      ...flags,
      ...settings,
      '--yes',
      '--no-verify',
      '-o',
      'json',
    ];
    return (await space.cx(command)).json;
  }

  async function inProcess(names, { prune, force, owner, set = {} }) {
    const paths = names.map((name) => join(space.dir, name));
    const client = new Client({ profile: 'default', baseUrl: server.url, apiKey: KEY });
    const target = tenantOf(client, join(space.dir, '.cx'));
    const options = {
      force,
      owner,
      verify: false,
      prune: prune ? { paths, settings: set } : undefined,
    };
    const steps = await prepareDeploy(target, [...readInputs(paths, set)], options);
    return (await applyDeploy(target, steps, force)).map((step) => resultOf(step));
  }

  // A mutation tester sees only what runs in its own process.
  let run = process.env.CX_TEST_IN_PROCESS ? inProcess : throughCli;
  const deploy = (paths = '.', options = {}) => run(paths.split(' '), options);
  return {
    ...space,
    git,
    commit,
    deploy,
    /** Saves starting the CLI, for the rows of a table that has a like row go through it. */
    stayInProcess: () => void (run = inProcess),
    prune: (paths = '.', options = {}) => deploy(paths, { ...options, prune: true }),
    remove: (name) => rmSync(join(space.dir, name), { recursive: true }),
    move(from, to) {
      mkdirSync(dirname(join(space.dir, to)), { recursive: true });
      renameSync(join(space.dir, from), join(space.dir, to));
    },
  };
}

export const actionsOf = (results) => results.map(({ action }) => action);
export const resultFor = (name, results) => results.find((result) => result.name === name);

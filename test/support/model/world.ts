import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { applyDeploy } from '../../../src/deploy/apply.js';
import { readInputs } from '../../../src/workspace/inputs.js';
import { prepareDeploy } from '../../../src/deploy/prepare.js';
import { CxError } from '../../../src/source/findings/errors.js';
import { workspace } from '../cx.js';
import { Checkout, isUnder, PROJECTS } from './checkout.js';
import { startTeam } from './team.js';

export const FILES = ['a.yaml', 'b.yaml', 'team/a.yaml', 'team/b.yaml'];
/** It is not in FILES, so no project is ever left empty. */
const HOME = 'home.yaml';

const pick = (list, number) => list[number % list.length];

/**
 * Real projects and a real sandbox, beside a model of who owns each dashboard and what a person did to it.
 * The model learns from what the server stores, and never reads a mark.
 */
export class World {
  /** By id: `{ owner, source, stored, edited, locked, moved }`. */
  dashboards = new Map();
  /** The versions that deploys overwrote or deleted. */
  lost = [];
  /** What happened, for the report of a failure. */
  story = [];
  serial = 0;

  static async start() {
    const world = new World();
    const { dir } = workspace();
    world.team = await startTeam(join(dir, '.cx'));
    world.projects = Object.fromEntries(
      Object.keys(PROJECTS).map((name) => [name, new Checkout(dir, name)]),
    );
    for (const project of Object.values(world.projects)) {
      project.write(HOME, world.newPlan(0));
      project.write('a.yaml', world.newPlan(1));
      project.write('team/a.yaml', world.newPlan(2));
    }
    return world;
  }

  /** With an id or without, and with a folder or without. */
  newPlan(shape) {
    const serial = ++this.serial;
    return {
      id: String(serial).padStart(21, 'D'),
      hasId: shape % 3 !== 2,
      name: `Shop - ${serial}`,
      folder: shape % 2 === 0 ? 'Shop' : undefined,
      text: `Plan ${serial}`,
    };
  }

  /** `from` and `to` are any numbers, which choose among what is there. */
  changeFiles(project, { kind, from, to }) {
    const present = FILES.filter((file) => project.plans.has(file));
    const source = pick(present, from);
    const plan = project.plans.get(source);
    const others = FILES.filter((file) => file !== source);
    const target = pick(others, to);
    const neighbour = pick(Object.values(this.projects), to);
    const { name, text } = this.newPlan(0);
    const add = () => project.write(target, this.newPlan(from));
    const changes = {
      add,
      edit: () => project.write(source, { ...plan, text }),
      rename: () => project.write(source, { ...plan, name }),
      delete: () => project.remove(source),
      copy: () => project.write(target, { ...plan, name, text }),
      move: () => {
        project.write(target, plan);
        project.remove(source);
      },
      "copy a neighbour's plan": () =>
        project.write(source, { ...pick([...neighbour.plans.values()], from), text }),
      commit: () => project.commit(),
      'respell the remote': () => project.useRemote(to),
    };
    (plan ? changes[kind] : add)();
    const files = [...project.plans].map(([file, { id }]) => `${file}=${id}`);
    this.story.push(`${project.name}: ${plan ? kind : 'add'}, which leaves ${files.join(' ')}`);
  }

  /** A person changes one of the project's dashboards in the web app. */
  async changeLive(project, { kind, from }) {
    const own = [...this.dashboards].filter(
      ([, { owner, source }]) => owner === project.name && source !== HOME,
    );
    if (own.length === 0) return;
    const [id, known] = pick(own, from);
    await this.team[kind](id, `Person ${++this.serial}`);
    const stored = await this.team.read(id);
    if (isDeepStrictEqual(stored, known.stored)) return;
    const state = { edit: 'edited', describe: 'edited', lock: 'locked', move: 'moved' }[kind];
    this.dashboards.set(id, { ...known, stored, [state]: true });
    this.story.push(`a person: ${kind} ${id}`);
  }

  /** Deploys, and returns all that the rules judge; or nothing, if the path holds no plan. */
  async deploy(project, { path, prune, force, fault, sparse, meanwhile }) {
    const isGiven = (file) => isUnder(file, path) && !(sparse && isUnder(file, 'team'));
    const given = [...project.plans]
      .filter(([file]) => isGiven(file))
      .map(([file, plan]) => ({ file, ...plan }));
    if (given.length === 0) return undefined;
    const circumstances = [
      prune && '--prune',
      force && '--force',
      sparse && '(sparse)',
      fault && `(${fault})`,
    ];
    this.story.push(`${project.name}: deploy ${path} ${circumstances.filter(Boolean).join(' ')}`);

    const paths = [join(project.root, path)];
    const options = { verify: false, force, prune: prune ? { paths, settings: {} } : undefined };
    const tenant = this.team.connect(fault);
    let steps = [];
    const run = async () => {
      try {
        const planned = await prepareDeploy(tenant, [...readInputs(paths)], options);
        if (meanwhile) await this.changeLive(project, meanwhile);
        steps = await applyDeploy(tenant, planned, force);
      } catch (error) {
        if (!fault || !(error instanceof CxError)) throw error;
      }
    };
    await (sparse ? project.without('team', run) : run());
    for (const { action, id, error } of steps)
      this.story.push(`  ${action} ${id} ${error?.message ?? ''}`);

    const before = new Map(this.dashboards);
    const changed = await this.learn(project, given, force);
    const isCalm = !fault && !meanwhile;
    return {
      projects: this.projects,
      project,
      path,
      prune,
      force,
      isCalm,
      isGiven,
      given,
      steps,
      before,
      after: this.dashboards,
      changed,
    };
  }

  /** Brings the model up to date with what the server now has, and returns the dashboards that changed. */
  async learn(project, given, force) {
    const changed = [];
    for (const id of new Set(this.team.written())) {
      const [was, now] = [this.dashboards.get(id), await this.team.read(id)];
      if (isDeepStrictEqual(was?.stored, now)) continue;
      if (was) changed.push({ id, was, now });
      if (was) this.lost.push(was.stored);
      const source = given.find((plan) => plan.id === id)?.file;
      // A forced deploy keeps the lock, and a folder that the plan does not name.
      const isInPlace = isDeepStrictEqual(was?.stored.dashboard.folderId, now?.dashboard.folderId);
      const byPerson = force ? { locked: now?.isLocked, moved: was?.moved && isInPlace } : was;
      if (now) this.dashboards.set(id, { ...byPerson, owner: project.name, source, stored: now });
      else this.dashboards.delete(id);
    }
    return changed;
  }
}

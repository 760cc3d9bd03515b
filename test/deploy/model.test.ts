import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readBackup } from '../../src/tenant/backups.js';
import { restore } from '../../src/deploy/restore.js';
import { isUnder, PROJECTS } from '../support/model/checkout.js';
import { FAULTS, textOf } from '../support/model/team.js';
import { FILES, World } from '../support/model/world.js';

// For a longer search: MODEL_SEED=7 MODEL_RUNS=200 npx vitest run test/deploy/model.test.ts
const SEED = Number(process.env.MODEL_SEED ?? 1);
const RUNS = Number(process.env.MODEL_RUNS ?? 6);

const isTouched = ({ edited, locked, moved }) => Boolean(edited || locked || moved);
const deletedBy = ({ changed }) => changed.filter(({ now }) => !now);

/** Whether nothing stands in this plan's way: it alone makes its id, and what is live is as the project left it. */
function isClean({ project, before }, { id }) {
  const live = before.get(id);
  const isOurs = !live || (live.owner === project.name && !isTouched(live));
  return isOurs && project.filesThatMake(id).length === 1;
}

/** A plan that left one project for another in the same repository takes its dashboard along. */
function isHandedOver({ projects, project }, id, { owner }) {
  return (
    projects[owner].repository === project.repository &&
    projects[owner].filesThatMake(id).length === 0
  );
}

/** Each rule is given a deploy, and returns the cases that it judged, so that one which never applies is noticed. */
const RULES = {
  'a project changes only its own dashboards, unless it forces a plan over one'(run) {
    for (const { id, was, now } of run.changed) {
      const mayTakeOver = now && (run.force || isHandedOver(run, id, was));
      if (!mayTakeOver) expect(was.owner, id).toBe(run.project.name);
    }
    return run.changed;
  },

  'only the plans that are given are written'({ given, changed }) {
    const replaced = changed.filter(({ now }) => now);
    for (const { id } of replaced) expect(given.map((plan) => plan.id)).toContain(id);
    return replaced;
  },

  'only --prune deletes, and only what came from under its path'(run) {
    for (const { id, was } of deletedBy(run)) {
      expect(run.prune, id).toBe(true);
      expect(isUnder(was.source, run.path), id).toBe(true);
    }
    return deletedBy(run);
  },

  'nothing that a plan in the project still makes is pruned'({
    project,
    prune,
    isGiven,
    before,
    after,
  }) {
    const elsewhere = [...project.plans].filter(
      ([file, { id }]) => prune && !isGiven(file) && before.has(id),
    );
    for (const { id } of project.plans.values())
      if (before.has(id)) expect(after.has(id), id).toBe(true);
    return elsewhere;
  },

  'nothing is pruned after a plan failed to deploy'(run) {
    const failed = run.steps.filter(
      ({ action, loaded }) => run.prune && action === 'failed' && loaded,
    );
    if (failed.length > 0) expect(deletedBy(run)).toEqual([]);
    return failed;
  },

  "a person's edit, lock or move stays without --force"({ project, force, before, after }) {
    const touched = [...before].filter(
      ([, was]) => !force && was.owner === project.name && isTouched(was),
    );
    for (const [id, { stored, edited, locked }] of touched) {
      const now = after.get(id)?.stored;
      expect(now, id).toBeDefined();
      expect(now.dashboard.folderId, id).toEqual(stored.dashboard.folderId);
      if (edited || locked) expect(now, id).toEqual(stored);
    }
    return touched;
  },

  'a copy does not overwrite its original without --force'({
    project,
    force,
    given,
    before,
    after,
  }) {
    const copies = given.filter(({ id, file }) => {
      const { owner, source } = before.get(id) ?? {};
      return (
        !force && owner === project.name && source !== file && project.plans.get(source)?.id === id
      );
    });
    for (const { id } of copies)
      expect(textOf(after.get(id).stored), id).toBe(textOf(before.get(id).stored));
    return copies;
  },

  'a clean deploy is no conflict, and shows its plan'(run) {
    const clean = run.given.filter((plan) => run.isCalm && isClean(run, plan));
    for (const { id, text } of clean) {
      expect(run.steps.find((step) => step.id === id).error, id).toBeUndefined();
      expect(textOf(run.after.get(id).stored), id).toBe(text);
    }
    return clean;
  },

  'an untouched dashboard that no plan makes any more is pruned'(run) {
    const { project, prune, isCalm, isGiven, given, before, after } = run;
    if (!prune || !isCalm || !given.every((plan) => isClean(run, plan))) return [];
    const orphans = [...before].filter(
      ([id, was]) =>
        was.owner === project.name &&
        !isTouched(was) &&
        isGiven(was.source) &&
        project.filesThatMake(id).length === 0,
    );
    for (const [id] of orphans) expect(after.has(id), id).toBe(false);
    return orphans;
  },
};

async function expectLostVersionsToRestore({ team, lost }) {
  for (const version of lost) {
    const { id } = version.dashboard;
    const tenant = team.connect();
    const holdsIt = (path) =>
      isDeepStrictEqual(readBackup(path).stored.dashboard, version.dashboard);
    const backup = tenant.backups.paths(id).find(holdsIt);
    expect(backup, id).toBeDefined();
    await restore(tenant, id, { backup });
    expect((await team.read(id)).dashboard).toEqual(version.dashboard);
  }
}

const oneIn = (times) => fc.nat(times - 1).map((number) => number === times - 1);
const rarely = (arbitrary) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 6 }, { arbitrary, weight: 1 });
const changeOf = (...kinds) =>
  fc.record({ kind: fc.constantFrom(...kinds), from: fc.nat(59), to: fc.nat(59) });

const fileChange = changeOf(
  ...['add', 'edit', 'rename', 'delete', 'copy', 'move', 'commit'],
  ...["copy a neighbour's plan", 'respell the remote'],
);
const liveChange = changeOf('edit', 'describe', 'lock', 'move');

/** Some changes to one project, and then a deploy of it. */
const episode = fc.record({
  project: fc.constantFrom(...Object.keys(PROJECTS)),
  fileChanges: fc.array(fileChange, { maxLength: 3 }),
  liveChange: rarely(liveChange),
  deploy: fc.record({
    path: fc.oneof(
      fc.constant('.'),
      fc.constant('.'),
      fc.constant('team'),
      fc.constantFrom(...FILES),
    ),
    prune: oneIn(4).map((isLeftOut) => !isLeftOut),
    force: oneIn(7),
    sparse: oneIn(12),
    fault: rarely(fc.constantFrom(...Object.keys(FAULTS))),
    meanwhile: rarely(liveChange),
  }),
});

it(
  'loses nothing, whatever several projects, a person and the network do',
  { timeout: RUNS * 30_000 },
  async () => {
    const unused = new Set(Object.keys(RULES));

    async function play(episodes) {
      const world = await World.start();
      let judging;
      async function deploy(project, options) {
        const run = await world.deploy(project, options);
        for (judging of run ? Object.keys(RULES) : [])
          if (RULES[judging](run).length > 0) unused.delete(judging);
        judging = undefined;
      }

      try {
        for (const project of Object.values(world.projects)) await deploy(project, { path: '.' });
        for (const each of episodes) {
          const project = world.projects[each.project];
          for (const change of each.fileChanges) world.changeFiles(project, change);
          if (each.liveChange) await world.changeLive(project, each.liveChange);
          await deploy(project, each.deploy);
        }
        judging = 'every version that was overwritten or deleted can be restored';
        await expectLostVersionsToRestore(world);
      } catch (cause) {
        throw new Error(
          [`Broken: ${judging ?? 'a deploy does not throw'}`, ...world.story].join('\n'),
          { cause },
        );
      }
    }

    // Shrinking would replay hundreds of worlds; the story of the failed one is short enough to read.
    const settings = { seed: SEED, numRuns: RUNS, unbiased: true, endOnFailure: true };
    await fc.assert(
      fc.asyncProperty(fc.array(episode, { minLength: 25, maxLength: 25 }), play),
      settings,
    );
    expect([...unused]).toEqual([]);
  },
);

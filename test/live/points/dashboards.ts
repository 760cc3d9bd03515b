import { setTimeout as sleep } from 'node:timers/promises';
import { isMissingRoute } from '../../../src/coralogix/api-error.js';
import {
  checkOnServer,
  getDashboard,
  listDashboards,
  newRequestId,
} from '../../../src/coralogix/dashboards.js';
import { deleteFolder } from '../../../src/coralogix/folders.js';
import { teamOf } from '../../../src/coralogix/team.js';
import { canonicalize } from '../../../src/dashboard/canonical.js';
import { digestOf, markOf, withMark } from '../../../src/dashboard/mark.js';
import { placedIn } from '../../../src/dashboard/placement.js';
import { isStoredAs } from '../../../src/dashboard/server-defaults.js';
import { widgetsIn } from '../../support/dashboards.js';
import { DASHBOARDS } from '../../support/servers.js';
import { cannotTell, found, outcome, refusalOf, yesOrNo, type Point } from '../point.js';

const CATALOG_WAIT_SECONDS = 30;
const TYPES = [
  'gauge',
  'lineChart',
  'pieChart',
  'dataTable',
  'barChart',
  'horizontalBarChart',
  'hexagon',
];

const marked = (scratch) =>
  withMark(scratch.draft(undefined, { description: 'Words. '.repeat(500).trim() }), {
    owner: 'live',
    source: 'a.yaml',
  });

async function catalogRow({ client }, { id }) {
  for (let seconds = 0; seconds <= CATALOG_WAIT_SECONDS; seconds++) {
    const row = (await listDashboards(client)).find((each) => each.id === id);
    if (row) return { row, seconds };
    await sleep(1000);
  }
  return cannotTell(`The catalog did not list a new dashboard within ${CATALOG_WAIT_SECONDS} s.`);
}

/** For the writes that may be denied with a 403, although the key has written before. */
const denialOf = (request) =>
  refusalOf(request).catch((error) => (error.code === 'forbidden' ? error : Promise.reject(error)));

export const DASHBOARD_POINTS: Point[] = [
  {
    doubt: 'Whether a create keeps an id that has `-` or `_`',
    handling: 'Generate ids of letters and digits only, but send an id of yours as you wrote it',
    failsIf: 'The id is refused or changed',
    async ask(scratch) {
      const dashboard = scratch.draft(undefined, {}, '-_');
      const refusal = await refusalOf(scratch.create(dashboard));
      const isKept = (await scratch.read(dashboard)) !== undefined;
      return found(
        `The create was ${outcome(refusal)}. Found by its id: ${yesOrNo(isKept)}.`,
        isKept,
      );
    },
  },
  {
    doubt: 'What a create with a taken id does',
    handling: 'Get the id first',
    async ask(scratch) {
      const first = await scratch.create();
      const refusal = await refusalOf(scratch.create({ ...first, description: 'second' }));
      const isOverwritten = (await scratch.read(first)).dashboard.description === 'second';
      return found(`It was ${outcome(refusal)}. Overwritten: ${yesOrNo(isOverwritten)}.`);
    },
  },
  {
    doubt: 'Whether two dashboards in a folder may share a name',
    handling: '`create --new-id` keeps the name, and shows a refusal',
    async ask(scratch) {
      const { name } = await scratch.create();
      return found(
        `A namesake was ${outcome(await refusalOf(scratch.create({ ...scratch.draft(), name })))}.`,
      );
    },
  },
  {
    doubt: 'What a repeated `requestId` does',
    handling: 'Send a new one each time',
    async ask(scratch) {
      const [dashboard, requestId] = [await scratch.create(), newRequestId()];
      const put = (description) => {
        const body = { requestId, dashboard: { ...dashboard, description } };
        return scratch.client.json({ method: 'PUT', path: DASHBOARDS, body, writes: true });
      };
      await put('first');
      const refusal = await refusalOf(put('second'));
      const { description } = (await scratch.read(dashboard)).dashboard;
      return found(`The repeat was ${outcome(refusal)}, and the ${description} write stands.`);
    },
  },
  {
    doubt: 'Whether a replace without a folder moves the dashboard to the top',
    handling: 'Send the folder again, and none for `--folder /`',
    failsIf: 'It stays, so that `--folder /` does nothing',
    async ask(scratch) {
      const dashboard = await scratch.create();
      await scratch.replace(placedIn(dashboard, undefined));
      const hasMoved = !(await scratch.read(dashboard)).dashboard.folderId?.value;
      await scratch.replace(dashboard);
      return found(`Moved: ${yesOrNo(hasMoved)}.`, hasMoved);
    },
  },
  {
    doubt:
      'Whether a locked dashboard can be replaced, and whether a replace without `isLocked` unlocks it',
    handling: 'Call a lock a conflict, and under `--force` send the lock again',
    failsIf: 'A replace that sends the lock loses it',
    async ask(scratch) {
      const dashboard = await scratch.create(undefined, { isLocked: true });
      const isLocked = async () => (await scratch.read(dashboard)).isLocked === true;
      if (!(await isLocked())) cannotTell('A create with isLocked locked nothing.');
      const refusal = await denialOf(scratch.replace(dashboard, { isLocked: true }));
      const isKept = await isLocked();
      await denialOf(scratch.replace(dashboard));
      const locks = `Locked after it: ${yesOrNo(isKept)}; after one without isLocked: ${yesOrNo(await isLocked())}.`;
      return found(`A replace with the lock was ${outcome(refusal)}. ${locks}`, isKept);
    },
  },
  {
    doubt: 'Whether a get shows a write at once',
    handling: 'Read back after a lost reply, and try once more if nothing changed',
    failsIf: 'A get shows the old dashboard',
    async ask(scratch) {
      const dashboard = await scratch.create();
      await scratch.replace({ ...dashboard, description: 'new' });
      const isFresh = (await scratch.read(dashboard))?.dashboard.description === 'new';
      return found(`Shown at once: ${yesOrNo(isFresh)}.`, isFresh);
    },
  },
  {
    doubt: 'Whether `whoami` gives every kind of key the id of its team',
    handling:
      'Record it in each backup. Without it, look for [other proof](backups.md#teams) of the team',
    async ask({ client }) {
      return found(`The team's id: ${(await teamOf(client)).id ?? 'not given'}.`);
    },
  },
  {
    doubt: "Whether `whoami` gives a key the name that a dashboard gives as its last writer's",
    handling:
      'If not, accept a new default only where the key that created the dashboard also wrote it last',
    async ask(scratch) {
      const { updaterName } = await getDashboard(scratch.client, (await scratch.create()).id);
      return found(
        `The same name: ${yesOrNo(updaterName === (await teamOf(scratch.client)).userName)}.`,
      );
    },
  },
  {
    doubt: 'Whether the catalog lags behind a write',
    handling: 'Decide whether an id exists by a get',
    ask: async (scratch) =>
      found(`Listed after ${(await catalogRow(scratch, await scratch.create())).seconds} s.`),
  },
  {
    doubt: 'Whether a long description keeps the mark on its last line',
    handling: 'Keep the owner and digest there, in place of a state file',
    failsIf: 'The description is changed',
    async ask(scratch) {
      const dashboard = await scratch.create(marked(scratch));
      const isKept =
        (await scratch.read(dashboard)).dashboard.description === dashboard.description;
      return found(`Read back unchanged: ${yesOrNo(isKept)}.`, isKept);
    },
  },
  {
    doubt: 'Whether the catalog has whole descriptions, and folders',
    handling:
      'Find there what `--prune` may delete, what a plan has adopted, and what a folder holds',
    failsIf: 'The mark or the folder is missing',
    async ask(scratch) {
      const { row } = await catalogRow(scratch, await scratch.create(marked(scratch)));
      const [hasMark, hasFolder] = [markOf(row) !== undefined, row.folder?.id === scratch.folder];
      return found(
        `The mark: ${yesOrNo(hasMark)}. The folder: ${yesOrNo(hasFolder)}.`,
        hasMark && hasFolder,
      );
    },
  },
  {
    doubt: 'What deleting a folder does to its dashboards',
    handling: 'Refuse while it holds any',
    async ask(scratch) {
      const folder = await scratch.newFolder();
      const dashboard = await scratch.create(placedIn(scratch.draft(), folder));
      const refusal = await denialOf(deleteFolder(scratch.client, folder));
      return found(
        `It was ${outcome(refusal)}. The dashboard is left: ${yesOrNo(!!(await scratch.read(dashboard)))}.`,
      );
    },
  },
  {
    doubt: 'Whether folders nest deeper than two levels',
    handling: 'Refuse a longer path; a deeper folder can be named by its id',
    ask: async (scratch) =>
      found(
        `A third level was ${outcome(await refusalOf(scratch.newFolder(await scratch.newFolder())))}.`,
      ),
  },
  {
    doubt: 'Whether folders with different parents may share a name',
    handling: 'Create each path as written, and show a refusal',
    async ask(scratch) {
      const refusal = await refusalOf(scratch.newFolder(scratch.folder, scratch.name));
      return found(`A folder with the name of its parent was ${outcome(refusal)}.`);
    },
  },
  {
    doubt: 'Which defaults the server adds to widgets other than markdown and line charts',
    handling: 'Assume the same rules',
    failsIf: "A widget reads back changed, which deploy would take for a person's edit",
    async ask(scratch) {
      const changed = [];
      for (const type of TYPES) {
        const widgets = [
          { promql: 'sum by (job) (up)' },
          { dataprime: 'source logs | countby $l.subsystemname' },
        ];
        const ours = await scratch.create(
          scratch.draft(widgets.map((widget) => ({ type, ...widget }))),
        );
        const live = canonicalize((await scratch.read(ours)).dashboard);
        if (!isStoredAs(ours, live) || digestOf(ours) !== digestOf(live))
          changed.push(`${type} reads back as ${JSON.stringify(widgetsIn(live))}`);
      }
      return found(
        changed.join('\n') || 'Every type reads back as expected.',
        changed.length === 0,
      );
    },
  },
  {
    doubt: 'Whether the server takes a key or value that our schema lacks',
    handling: 'Warn, and send it as written',
    async ask(scratch) {
      const refusal = await refusalOf(scratch.create({ ...scratch.draft(), inventedKey: true }));
      return found(`An invented key was ${outcome(refusal)}.`);
    },
  },
  {
    doubt:
      'Whether a write refuses a pie with no groups, or a gauge whose `min` is not below its `max`',
    handling: 'Call both errors offline',
    async ask(scratch) {
      const [pie, gauge] = ['pieChart', 'gauge'].map((type) =>
        scratch.draft({ type, promql: 'sum by (job) (up)' }),
      );
      widgetsIn(pie)[0].definition.pieChart.query.metrics.groupNames = [];
      Object.assign(widgetsIn(gauge)[0].definition.gauge, { min: 1, max: 1 });
      const [first, second] = [
        await refusalOf(scratch.create(pie)),
        await refusalOf(scratch.create(gauge)),
      ];
      return found(`The pie was ${outcome(first)}. The gauge was ${outcome(second)}.`);
    },
  },
  {
    doubt: 'Whether the check route exists on every tenant',
    handling: 'Note its absence and go on',
    async ask(scratch) {
      try {
        return found(
          `It exists, and found ${JSON.stringify(await checkOnServer(scratch.client, scratch.draft()))}.`,
        );
      } catch (error) {
        if (isMissingRoute(error)) return found('This tenant lacks it.');
        throw error;
      }
    },
  },
];

import { findDashboard } from '../coralogix/dashboards.js';
import { canonicalize } from '../dashboard/canonical.js';
import { placedIn, placementOf } from '../dashboard/placement.js';
import { CxError } from '../source/findings/errors.js';
import { readBackup, type Backup } from '../tenant/backups.js';
import { History, type Version } from '../tenant/history.js';
import { stringOr } from '../util/json.js';
import { newStep, type Step } from './step.js';
import type { Tenant } from '../tenant/tenant.js';
import { isSameRevision, writeDashboard } from './write.js';

export interface RestoreOptions {
  /** A number from the list of backups, or a path. The default is the last version that differs from what is live. */
  backup?: string;
  /** Asked about a picked backup whose team cannot be told. It throws to stop. Without it, such a one is refused. */
  confirm?: (question: string) => Promise<void>;
}

/** Puts back a backup, with its folder, lock and access policy. What it replaces is backed up in turn. */
export async function restore(
  tenant: Tenant,
  id: string,
  options: RestoreOptions = {},
): Promise<Step> {
  const history = await History.of(tenant, id);
  if (options.backup === undefined) return putBack(tenant, id, lastDifferent(tenant, history, id));

  const backup = readBackup(pathOf(options.backup, history, id));
  await requireRestorable(await history.versionOf(backup), id, options.confirm);
  return putBack(tenant, id, backup);
}

const seeList = (id: string): string => `See the backups with: cx dashboards backups ${id}`;

const teamText = ({ teamName, profile, baseUrl }: Backup): string =>
  `${teamName ? `the team "${teamName}", ` : ''}-p ${String(profile)} at ${String(baseUrl)}`;

const unknownTeamMessage = (path: string): string => `Cannot tell which team ${path} is from.`;

function lastDifferent({ backups }: Tenant, history: History, id: string): Backup {
  const entry = history.lastDifferent();
  if (entry?.version?.origin === 'unknown') {
    const help = `Read it, and if it is this team's, run: cx dashboards restore ${id} --backup ${entry.number}`;
    throw new CxError('invalid', 'unknown-team', unknownTeamMessage(entry.path), help);
  }
  // Reading a damaged one again says what is wrong with it.
  if (entry) return entry.version?.backup ?? readBackup(entry.path);

  if (history.entries.some(({ version }) => version?.origin === 'this')) {
    const message = `There is nothing to restore: every backup of ${id} from this team equals what is live.`;
    throw new CxError('invalid', 'nothing-to-restore', message, seeList(id));
  }
  const other = history.entries[0]?.version?.backup;
  const help = other
    ? `There is one for ${teamText(other)}; restore it there.`
    : 'A backup is on the machine that replaced or deleted the dashboard.';
  const message = `There is nothing to restore: ${backups.folderOf(id)} has no backup from this team.`;
  throw new CxError('invalid', 'no-backup', message, help);
}

function pathOf(picked: string, history: History, id: string): string {
  if (!/^\d+$/.test(picked)) return picked;
  const entry = history.entries.find(({ number }) => number === Number(picked));
  if (entry) return entry.path;
  throw new CxError(
    'invalid',
    'no-backup',
    `The dashboard ${id} has no backup ${picked}.`,
    seeList(id),
  );
}

async function requireRestorable(
  version: Version,
  id: string,
  confirm: RestoreOptions['confirm'],
): Promise<void> {
  const { backup, origin } = version;
  if (backup.stored.dashboard.id !== id) {
    throw new CxError(
      'invalid',
      'bad-backup',
      `${backup.path} is a backup of another dashboard.`,
      seeList(id),
    );
  }
  if (origin === 'other') {
    const message = `${backup.path} is from another team: ${teamText(backup)}.`;
    const help = `Restore it with that team's key. ${seeList(id)}`;
    throw new CxError('invalid', 'other-team', message, help);
  }
  if (origin === 'this') return;
  if (!confirm) throw new CxError('invalid', 'unknown-team', unknownTeamMessage(backup.path));
  await confirm(`${unknownTeamMessage(backup.path)} Restore it into this one?`);
}

async function putBack(
  { client, folders, backups }: Tenant,
  id: string,
  { path, stored, folder }: Backup,
): Promise<Step> {
  const wire = canonicalize(stored.dashboard);
  const home = await folders.describe(placementOf(wire));
  const destination =
    home.id && home.path.length === 0 ? await folders.find({ path: folder }) : home;
  const dashboard = placedIn(wire, await folders.ensure(destination));
  const step = newStep(path, { id, name: stringOr(wire.name), destination });

  // Someone may have saved it while the user was being asked.
  const live = await findDashboard(client, id);
  if (isSameRevision(live, { ...stored, dashboard })) return step;
  const backup = live && (await backups.save(id, live));
  // Sending a policy takes a further permission, and a replace keeps the one that is there.
  const accessPolicy = live ? undefined : stringOr(stored.accessPolicy);
  await writeDashboard(client, id, live, dashboard, {
    isLocked: stored.isLocked === true || undefined,
    accessPolicy,
  });
  return { ...step, action: live ? 'replace' : 'create', backup };
}

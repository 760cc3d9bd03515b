import { applyDeploy } from '../deploy/apply.js';
import { prepareDeploy, type DeployOptions } from '../deploy/prepare.js';
import { resultOf, type Action, type Result, type Step } from '../deploy/step.js';
import type { Tenant } from '../deploy/tenant.js';
import type { Reading } from '../plan/load.js';
import { plural } from '../source/words.js';
import { exitWith } from './exit.js';
import type { Session } from './session.js';
import { oneLine, type Paint } from './terminal.js';
import { liveFindingsText, queriesText, verifiedText } from './verify-text.js';

const DONE: Record<Action, string> = {
  create: 'Created',
  replace: 'Replaced',
  unchanged: 'Unchanged',
  delete: 'Deleted',
  conflict: 'Conflict',
  failed: 'Not deployed',
};

const nameOf = ({ name, file }: Step): string => (name ? `"${oneLine(name)}"` : file);

/** Prepares, shows what stands in the way, asks, writes and reports, for one profile. */
export async function deployTo(
  session: Session,
  tenant: Tenant,
  readings: Reading[],
  options: DeployOptions & { dryRun: boolean },
): Promise<Result[]> {
  const { terminal } = session;
  const { profile } = tenant.client.credentials;
  const planned = await prepareDeploy(tenant, readings, { ...options, onQuery: session.progress.onQuery });
  if (session.format === 'text') {
    const doubtful = planned.flatMap(({ queries }) => queries).filter(({ status }) => status !== 'pass');
    terminal.note(queriesText(doubtful, terminal.paintNote));
    terminal.note(
      liveFindingsText(
        planned.flatMap(({ findings }) => findings),
        readings.map(({ file }) => file),
        terminal.paintNote,
      ),
    );
  }

  const writes = options.dryRun ? [] : planned.filter(({ write }) => write);
  if (writes.length > 0) {
    if (!session.flags.yes)
      terminal.note(writes.map((step) => `  ${step.action} ${nameOf(step)} in ${folderText(step)}`).join('\n'));
    await session.confirm(`Deploy ${plural(writes.length, 'dashboard')} to profile '${profile}'?`);
  }

  const results: Result[] = [];
  for (const step of writes.length > 0 ? await applyDeploy(tenant, planned) : planned) {
    const isLive = !step.error && !(step.write && step.action === 'create');
    const url = isLive && step.id ? await session.linkTo(tenant, step.id) : undefined;
    if (session.format === 'text') terminal.print(stepText(step, profile, terminal.paint));
    if (url) terminal.note(`View in Coralogix: ${url}`);
    if (step.error) exitWith(step.error.kind);
    results.push(resultOf(step, url));
  }
  return results;
}

function folderText({ destination, write }: Step): string {
  const path = destination?.path.join('/') || 'the top folder';
  return write && !destination?.exists ? `${path} (new)` : path;
}

function stepText(step: Step, profile: string, paint: Paint): string {
  const { action, id, queries, backup, error, write } = step;
  const heading = `${paint(error ? 'red' : 'green', write ? `Would ${action}` : DONE[action])} ${nameOf(step)}`;
  // These causes are already shown as findings.
  const isShown = error?.code === 'check-failed' || error?.code === 'verify-failed';
  const facts = {
    Id: id,
    Folder: step.destination && folderText(step),
    Profile: profile,
    Verified:
      queries.length > 0
        ? verifiedText(queries)
        : action === 'unchanged'
          ? 'not again; dashboards verify does that'
          : undefined,
    Backup: backup,
    Reason:
      error &&
      (isShown
        ? error.message.replace(/\. [^]*/, '; see above.')
        : [error.message, error.help].filter(Boolean).join(`\n${' '.repeat(12)}`)),
  };
  return [
    heading,
    ...Object.entries(facts).flatMap(([label, value]) => (value ? `  ${paint('dim', label.padEnd(9))} ${value}` : [])),
  ].join('\n');
}

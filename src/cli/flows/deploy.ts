import pLimit from 'p-limit';
import { applyDeploy } from '../../deploy/apply.js';
import { folderName } from '../../tenant/folder-tree.js';
import { prepareDeploy, type DeployOptions } from '../../deploy/prepare.js';
import { canPrune } from '../../deploy/prune.js';
import { resultOf, type Action, type Result, type Step } from '../../deploy/step.js';
import type { Tenant } from '../../tenant/tenant.js';
import type { Reading } from '../../workspace/load.js';
import { listOf, plural } from '../../util/words.js';
import { changesText } from '../output/changes-text.js';
import { exitWith } from '../output/exit.js';
import { askYesOrNo, canAsk } from './prompt.js';
import type { Session } from '../session.js';
import { hanging, oneLine, unbroken, type Paint } from '../output/terminal.js';
import { liveFindingsText, queriesText, verifiedText } from '../output/verify-text.js';

const DONE: Record<Action, string> = {
  create: 'Created',
  replace: 'Replaced',
  unchanged: 'Unchanged',
  delete: 'Deleted',
  conflict: 'Left alone',
  failed: 'Not deployed',
};

/** Prepares, shows what it would change, asks, writes and reports, for one profile. */
export async function deployTo(
  session: Session,
  tenant: Tenant,
  readings: Reading[],
  options: DeployOptions & { dryRun: boolean },
): Promise<Result[]> {
  const { terminal, progress, flags, format } = session;
  const inTurn = pLimit(1);
  const offer = (name: string, id: string): Promise<boolean> =>
    inTurn(() =>
      progress.pausedFor(() =>
        askYesOrNo(
          `"${oneLine(name)}" (${id}) is already there, and no plan manages it. Adopt it?`,
        ),
      ),
    );
  const adopt = options.adopt ?? (!flags.yes && !options.dryRun && canAsk() ? offer : undefined);
  const planned = await prepareDeploy(tenant, readings, {
    ...options,
    adopt,
    onCompare: progress.counter('Compared', 'dashboards'),
    onQuery: progress.counter('Verified', 'queries'),
  });

  if (format === 'text') {
    terminal.explain(
      queriesText(
        planned.flatMap(({ queries }) => queries).filter(({ status }) => status !== 'pass'),
        terminal.paintNote,
      ),
    );
    terminal.explain(
      liveFindingsText(
        planned.flatMap(({ findings }) => findings),
        readings.map(({ file }) => file),
        terminal.paintNote,
      ),
    );
  }
  const shown = planned.filter(({ action }) => action !== 'failed');
  if (format === 'text' && options.dryRun) terminal.print(changesText(shown, terminal.paint));
  else if (format === 'text' || !flags.yes)
    terminal.explain(changesText(shown, terminal.paintNote));
  const finish = (steps: Step[]): Promise<Result[]> => {
    if (options.prune && !canPrune(steps))
      terminal.note('Nothing is pruned until every file can be read and deployed.');
    return report(session, tenant, steps);
  };

  const writes = options.dryRun ? [] : planned.filter(({ write }) => write);
  if (writes.length === 0) return finish(planned);
  const counts = (['create', 'replace', 'delete'] as const).flatMap((action) => {
    const count = writes.filter((step) => step.action === action).length;
    return count > 0 ? `${action} ${plural(count, 'dashboard')}` : [];
  });
  await session.confirm(
    `In profile '${tenant.client.credentials.profile}', ${listOf(counts, 'and')}?`,
  );
  return finish(
    await applyDeploy(tenant, planned, options.force, progress.counter('Wrote', 'dashboards')),
  );
}

/** Prints each step with its link, and sets the exit code. */
export async function report(session: Session, tenant: Tenant, steps: Step[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const step of steps) {
    const { action, id, write, error } = step;
    const isLive =
      action !== 'failed' &&
      action !== 'delete' &&
      error?.code !== 'unmanaged-namesake' &&
      !(write && action === 'create');
    const url = isLive && id ? await session.linkTo(tenant, id) : undefined;
    if (session.format === 'text')
      session.terminal.print(
        stepText(step, tenant.client.credentials.profile, session.terminal.paint),
      );
    if (url) session.terminal.note(`View in Coralogix: ${url}`);
    if (error) exitWith(error.kind);
    results.push(resultOf(step, url));
  }
  return results;
}

function stepText(step: Step, profile: string, paint: Paint): string {
  const {
    action,
    id,
    name,
    file,
    destination,
    queries,
    backup,
    error,
    write,
    changes,
    loaded,
    notes,
  } = step;
  const heading = `${paint(error ? 'red' : 'green', write ? `Would ${action}` : DONE[action])} ${name ? `"${oneLine(name)}"` : unbroken(file)}`;
  // These causes are already shown as findings.
  const isShown = error?.code === 'check-failed' || error?.code === 'verify-failed';
  const facts = {
    Id: id,
    Folder: destination && unbroken(folderName(destination)),
    Profile: profile,
    Changed: action === 'replace' && loaded && changes.length === 0 ? 'only its mark' : undefined,
    Verified:
      queries.length > 0
        ? verifiedText(queries)
        : action === 'unchanged' && loaded
          ? 'not again; dashboards verify does that'
          : undefined,
    Backup: backup,
    Note: notes?.map(oneLine).join('\n'),
    Reason:
      error &&
      (isShown
        ? error.message.replace(/\. [^]*/, '; see above.')
        : [error.message, error.help].filter(Boolean).join('\n')),
  };
  return [
    heading,
    ...Object.entries(facts).flatMap(([label, value]) =>
      value ? `  ${paint('dim', label.padEnd(9))} ${hanging(value, 12)}` : [],
    ),
  ].join('\n');
}

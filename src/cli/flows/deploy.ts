import pLimit from 'p-limit';
import type { Client } from '../../coralogix/client.js';
import { deployDashboards, type DeployOptions } from '../../deploy/deploy-dashboards.js';
import { canPrune } from '../../deploy/prune.js';
import type { Result, Step } from '../../deploy/step.js';
import { listOf, plural } from '../../util/words.js';
import type { Reading } from '../../workspace/load.js';
import { changesText } from '../output/changes-text.js';
import { exitWith } from '../output/exit.js';
import { stepText } from '../output/step-text.js';
import { oneLine } from '../output/terminal.js';
import { liveFindingsText, queriesText } from '../output/verify-text.js';
import type { Session } from '../session.js';
import { askYesOrNo, canAsk } from './prompt.js';

/** Deploys to one profile. It shows what would change, asks, and reports each step. */
export function deployTo(
  session: Session,
  client: Client,
  readings: Reading[],
  options: DeployOptions,
): Promise<Result[]> {
  const { terminal, progress, flags } = session;
  const { profile } = client.credentials;
  const { dryRun = false } = options;
  const mayOffer = !flags.yes && !dryRun && canAsk();
  return deployDashboards(client, readings, {
    ...options,
    adopt: options.adopt || (mayOffer && adoptionQuestion(session)),
    links: session.showsLinks,
    onCompare: progress.counter('Compared', 'dashboards'),
    onQuery: progress.counter('Verified', 'queries'),
    onWrite: progress.counter('Wrote', 'dashboards'),
    async review(steps) {
      showProblems(session, steps, readings);
      showChanges(session, steps, dryRun);
      if (!dryRun) await confirmWrites(session, steps, profile);
    },
    onFinish(steps, results) {
      if (options.prune && !canPrune(steps))
        terminal.note('Nothing is pruned until every file can be read and deployed.');
      reportSteps(session, profile, steps, results);
    },
  });
}

/** Dashboards are compared together, and a person answers one question at a time. */
function adoptionQuestion({ progress }: Session): (name: string, id: string) => Promise<boolean> {
  const inTurn = pLimit(1);
  return (name, id) => {
    const question = `"${oneLine(name)}" (${id}) is already there, and no plan manages it. Adopt it?`;
    return inTurn(() => progress.pausedFor(() => askYesOrNo(question)));
  };
}

function showProblems({ terminal, format }: Session, steps: Step[], readings: Reading[]): void {
  if (format.isData) return;
  const queries = steps
    .flatMap((step) => step.queries)
    .filter(({ status, warnings }) => status !== 'pass' || warnings);
  const findings = steps.flatMap((step) => step.findings);
  const files = readings.map(({ file }) => file);
  terminal.explain(queriesText(queries, terminal.paintNote));
  terminal.explain(liveFindingsText(findings, files, terminal.paintNote));
}

/** The changes are a dry run's result. Otherwise they are context for whoever reads or is asked. */
function showChanges({ terminal, format, flags }: Session, steps: Step[], dryRun: boolean): void {
  const shown = steps.filter(({ action }) => action !== 'failed');
  const isText = !format.isData;
  if (isText && dryRun) terminal.print(changesText(shown, terminal.paint));
  else if (isText || !flags.yes) terminal.explain(changesText(shown, terminal.paintNote));
}

async function confirmWrites(session: Session, steps: Step[], profile: string): Promise<void> {
  const writes = steps.filter(({ write }) => write);
  if (writes.length === 0) return;
  const counts = (['create', 'replace', 'delete'] as const).flatMap((action) => {
    const count = writes.filter((step) => step.action === action).length;
    return count > 0 ? `${action} ${plural(count, 'dashboard')}` : [];
  });
  await session.confirm(`In profile '${profile}', ${listOf(counts, 'and')}?`);
}

/** Prints each step with its link, and sets the exit code. */
export function reportSteps(
  { terminal, format }: Session,
  profile: string,
  steps: Step[],
  results: Result[],
): void {
  for (const [index, step] of steps.entries()) {
    const url = results[index]?.url;
    if (!format.isData) terminal.print(stepText(step, profile, terminal.paint));
    if (url) terminal.note(`View in Coralogix: ${url}`);
    if (step.error) exitWith(step.error.kind);
  }
}

import pLimit from 'p-limit';
import type { Client } from '../../coralogix/client.js';
import { deployDashboards, type DeployOptions } from '../../deploy/deploy-dashboards.js';
import { canPrune } from '../../deploy/prune.js';
import type { Result, Step } from '../../deploy/step.js';
import { listOf, plural } from '../../util/words.js';
import type { Reading } from '../../workspace/load.js';
import { changesText } from '../output/changes-text.js';
import { deployMarkdown, type DeployedStep } from '../output/deploy-markdown.js';
import { exitWith } from '../output/exit.js';
import type { Output } from '../output/output.js';
import { problemQueries, quietResult, skippedSteps } from '../output/quiet.js';
import { stepText } from '../output/step-text.js';
import { oneLine } from '../output/terminal.js';
import { liveFindingsText, queriesText } from '../output/verify-text.js';
import type { Session } from '../session.js';
import { flatRows, onProfiles } from './profiles.js';
import { askYesOrNo, canAsk } from './prompt.js';

interface Deployment {
  results: Result[];
  steps: DeployedStep[];
}

/** Text is printed step by step. Every other format has stdout to itself, at the end. */
const printsSteps = ({ format }: Session): boolean => !format.isData && format.needs !== 'markdown';

export async function deployOnProfiles(
  session: Session,
  readings: Reading[],
  options: DeployOptions,
): Promise<Output> {
  const { quiet, yes } = session.flags;
  const { isData } = session.format;
  // Questions and text reports of several profiles must not interleave.
  const inTurn = !yes || !isData;
  const answers = await onProfiles(
    session,
    ({ client }) => deployTo(session, client, readings, options),
    { inTurn, needsAll: true },
  );
  const results = flatRows(answers, (deployment) => deployment.results);
  return {
    data: quiet ? results.map(quietResult) : results,
    markdown() {
      const steps = answers.flatMap(({ value }) => value.steps);
      const failed = session
        .profiles()
        .filter((name) => !answers.some(({ profile = name }) => profile === name));
      return deployMarkdown(steps, failed, !quiet);
    },
    notes: quiet && isData ? skippedSteps(results.flatMap(({ findings }) => findings)) : [],
  };
}

/** Deploys to one profile. It shows what would change, asks, and reports each step. */
async function deployTo(
  session: Session,
  client: Client,
  readings: Reading[],
  options: DeployOptions,
): Promise<Deployment> {
  const { terminal, progress, flags } = session;
  const { profile } = client.credentials;
  const { dryRun = false } = options;
  const mayOffer = !flags.yes && !dryRun && canAsk();
  let ended: Step[] = [];
  const results = await deployDashboards(client, readings, {
    ...options,
    adopt: options.adopt || (mayOffer && adoptionQuestion(session)),
    links: session.showsLinks,
    onCompare: progress.counter('Compared', 'dashboards'),
    onQuery: progress.counter('Verified', 'queries'),
    onWrite: progress.counter('Wrote', 'dashboards'),
    async review(steps) {
      showProblems(session, steps, readings);
      if (!flags.quiet) showChanges(session, steps, dryRun);
      if (!dryRun) await confirmWrites(session, steps, profile);
    },
    onFinish: (steps) => (ended = steps),
  });
  if (options.prune && !canPrune(ended))
    terminal.note('Nothing is pruned until every file can be read and deployed.');
  reportSteps(session, profile, ended, results);
  const steps = ended.map((step, index) => ({ step, profile, url: results[index]?.url }));
  return { results, steps };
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
  const queries = problemQueries(steps.flatMap((step) => step.queries));
  const findings = steps.flatMap((step) => step.findings);
  const files = readings.map(({ file }) => file);
  terminal.explain(queriesText(queries, terminal.paintNote));
  terminal.explain(liveFindingsText(findings, files, terminal.paintNote));
}

/** The changes are a dry run's result. Otherwise they are context for whoever reads or is asked. */
function showChanges(session: Session, steps: Step[], dryRun: boolean): void {
  const { terminal, flags } = session;
  const shown = steps.filter(({ action }) => action !== 'failed');
  const isText = printsSteps(session);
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
  session: Session,
  profile: string,
  steps: Step[],
  results: Result[],
): void {
  const { terminal } = session;
  for (const [index, step] of steps.entries()) {
    const url = results[index]?.url;
    if (printsSteps(session)) terminal.print(stepText(step, profile, terminal.paint));
    if (url) terminal.note(`View in Coralogix: ${url}`);
    if (step.error) exitWith(step.error.kind);
  }
}

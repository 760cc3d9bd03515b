import { checkDashboard } from '../check/check.js';
import { deployedIdOf } from '../dashboard/loaded.js';
import type { Reading } from '../workspace/load.js';
import { CxError } from '../source/findings/errors.js';
import { isError, isWarning, type Finding } from '../source/findings/finding.js';
import { plural } from '../util/words.js';
import { counted, type OnWork } from '../util/progress.js';
import { outcomeOf, summarize, type Verification } from '../verify/report.js';
import { verifyDashboard, type VerifyOptions } from '../verify/verify.js';
import { compareWithLive, type CompareOptions } from './compare.js';
import { withNotesOnLeftovers } from './copies.js';
import { mergeFindings } from './merge-findings.js';
import type { PruneScope } from './orphans.js';
import { pruneSteps } from './prune.js';
import { Run } from './run.js';
import { attempting, failing, newStep, type Step } from './step.js';
import type { Tenant } from '../tenant/tenant.js';
import { addToGroup } from '../util/collections.js';

export interface PrepareOptions extends VerifyOptions, CompareOptions {
  /** Replaces the owner that cx.yaml or the repository gives. */
  owner?: string;
  prune?: PruneScope;
  check?: boolean;
  verify?: boolean;
  allowUnchecked?: boolean;
  strict?: boolean;
  onCompare?: OnWork;
}

/** Checks, compares and verifies each dashboard, and writes nothing. */
export async function prepareDeploy(
  tenant: Tenant,
  readings: Reading[],
  options: PrepareOptions = {},
): Promise<Step[]> {
  const isOperatorResource = ({ loaded }: Reading): boolean => loaded?.isOperatorResource === true;
  const own = readings.filter((reading) => !isOperatorResource(reading));
  const steps = await prepareOwn(tenant, own, options);
  return [...steps, ...readings.filter(isOperatorResource).map(leftToOperator)];
}

/** The operator would undo our write, or we its. */
function leftToOperator({ file, loaded }: Reading): Step {
  const notes = [
    "This is the Kubernetes operator's resource, so it is left for the operator to deploy.",
  ];
  const { id, name } = loaded?.dashboard ?? {};
  return newStep(file.name, { id, name, action: 'skipped', notes });
}

async function prepareOwn(
  tenant: Tenant,
  readings: Reading[],
  options: PrepareOptions,
): Promise<Step[]> {
  const checked = refuseDuplicateIds(readings.map((reading) => checkedStep(reading, options)));
  const run = new Run(new Set(checked.map(({ id }) => id)), settingsOf(readings), options.owner);
  const shared = { now: new Date(), ...options };
  const compared = await Promise.all(
    checked.map(async (step) => {
      const { id, loaded, error } = step;
      if (!id || !loaded || error) return step;
      const compare = (): Promise<Step> =>
        compareWithLive(tenant, { ...step, id, loaded }, run, shared);
      return attempting(step, () => counted(options.onCompare, compare));
    }),
  );
  // Two plans of one name may have adopted the same dashboard.
  const steps = await Promise.all(
    refuseDuplicateIds(compared).map((step) =>
      attempting(step, () => verified(tenant, step, shared)),
    ),
  );
  if (!options.prune)
    return Promise.all(steps.map((step) => withNotesOnLeftovers(tenant, run, step)));
  const deletions = await pruneSteps(tenant, steps, run, options.prune, options.force ?? false);
  return [...steps, ...deletions];
}

/** Every parameter value that went into these dashboards. */
export const settingsOf = (readings: Reading[]): Record<string, string> =>
  Object.fromEntries(readings.flatMap(({ loaded }) => Object.entries(loaded?.settings ?? {})));

function checkedStep(
  { file, loaded, findings: unreadable }: Reading,
  options: PrepareOptions,
): Step {
  let findings = unreadable ?? [];
  if (loaded) findings = options.check === false ? [] : checkDashboard(loaded);
  const step = newStep(file.name, {
    id: loaded && deployedIdOf(loaded),
    name: loaded?.dashboard.name,
    loaded,
    findings,
  });
  const faults = faultsIn(findings, options);
  if (loaded && faults.length === 0) return step;
  const message = `The check failed. ${firstOf(faults)}`;
  return failing(step, new CxError('invalid', 'check-failed', message, faults[0]?.help));
}

function refuseDuplicateIds(steps: Step[]): Step[] {
  const byId = new Map<string | undefined, Step[]>();
  for (const step of steps) addToGroup(byId, step.id, step);
  return steps.map((step) => {
    if (step.id === undefined || step.error) return step;
    const duplicate = byId.get(step.id)?.find((other) => other !== step);
    if (!duplicate) return step;
    const message = `${duplicate.file} has the same id, ${step.id}, so one would overwrite the other.`;
    const help = 'Give each dashboard an id of its own.';
    return failing(step, new CxError('invalid', 'duplicate-id', message, help));
  });
}

const faultsIn = (findings: Finding[], { strict }: PrepareOptions): Finding[] =>
  findings.filter((finding) => isError(finding) || (strict && isWarning(finding)));

async function verified(tenant: Tenant, step: Step, options: PrepareOptions): Promise<Step> {
  if (!step.write || !step.loaded || step.changes.length === 0 || options.verify === false) {
    return step;
  }
  const verification = await verifyDashboard(tenant.client, step.loaded, options);
  const result = {
    ...step,
    queries: verification.queries,
    findings: mergeFindings(step.findings, verification.findings),
  };
  const refusal = verifyFailure(verification, result.findings, options);
  return refusal ? failing(result, refusal) : result;
}

function firstOf([first, ...others]: Finding[]): string {
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return first ? `${first.file}:${first.line}:${first.column}: ${first.message}${more}` : '';
}

function verifyFailure(
  verification: Verification,
  findings: Finding[],
  options: PrepareOptions,
): CxError | undefined {
  const outcome = outcomeOf(verification, options.strict ?? false);
  const { unchecked, empty } = summarize(verification);
  if (outcome === 'faulty') {
    const faults = faultsIn(findings, options);
    const cause = firstOf(faults) || `${plural(empty, 'query has', 'queries have')} no data.`;
    return new CxError(
      'invalid',
      'verify-failed',
      `Verification failed. ${cause}`,
      faults[0]?.help,
    );
  }
  if (outcome === 'sound' || options.allowUnchecked) return undefined;
  const message =
    unchecked > 0
      ? `${plural(unchecked, 'query', 'queries')} could not be run.`
      : `Coralogix's check could not be asked: ${verification.outages[0]}`;
  return new CxError(
    'unavailable',
    'unchecked',
    message,
    'Try again, or deploy anyway with --allow-unchecked.',
  );
}

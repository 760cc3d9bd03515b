import type { Reading } from '../../workspace/load.js';
import { combine, outcomeOf, summarize, type Verification } from '../../verify/report.js';
import type { ViewerOptions } from '../../viewer/viewer.js';
import { requireKnownVariables, verifyDashboard } from '../../verify/verify.js';
import { shownOf } from '../output/check-text.js';
import { describeRule, outageFindings, queryFindings } from '../output/ci-report.js';
import { exitWith } from '../output/exit.js';
import { tally } from '../output/findings-text.js';
import { flatRows, onProfiles } from './profiles.js';
import type { Output } from '../output/output.js';
import { problemQueries, skippedSteps, withoutNotes } from '../output/quiet.js';
import type { Session } from '../session.js';
import { liveFindingsText, queriesText, verifiedText } from '../output/verify-text.js';

export async function verifyOnProfiles(
  session: Session,
  readings: Reading[],
  options: ViewerOptions,
  { strict, changed }: { strict: boolean; changed?: string },
): Promise<Output> {
  const dashboards = readings.flatMap(({ loaded }) => loaded ?? []);
  const unreadable = readings.flatMap(({ findings }) => findings ?? []);
  // A variable may belong to a dashboard that was left out.
  const isWhole = unreadable.length === 0 && changed === undefined;
  if (isWhole) requireKnownVariables(dashboards, options.variables ?? {});
  const shared = {
    ...options,
    now: new Date(),
    onQuery: session.progress.counter('Verified', 'queries'),
  };
  const answers =
    dashboards.length === 0
      ? []
      : await onProfiles(
          session,
          async ({ client }) =>
            combine(
              await Promise.all(
                dashboards.map((loaded) => verifyDashboard(client, loaded, shared)),
              ),
            ),
          { needsAll: true },
        );

  const verification: Verification = {
    queries: flatRows(answers, ({ queries }) => queries),
    findings: [...unreadable, ...flatRows(answers, ({ findings }) => findings)],
    outages: answers.flatMap(({ value }) => value.outages),
  };
  const outcome = outcomeOf(verification, strict);
  if (outcome !== 'sound') exitWith(outcome === 'faulty' ? 'invalid' : 'unavailable');
  return outputOf(session, verification, readings, strict);
}

function outputOf(
  { flags: { quiet }, format }: Session,
  verification: Verification,
  readings: Reading[],
  strict: boolean,
): Output {
  const { queries, findings, outages } = verification;
  const files = readings.map(({ file }) => file);
  const names = files.map(({ name }) => name);
  const listed = quiet ? problemQueries(queries) : queries;
  return {
    data: {
      summary: summarize(verification),
      queries: listed,
      findings: quiet ? withoutNotes(findings) : findings,
      ...(outages.length > 0 && { outages }),
    },
    text(paint) {
      const totals = [`Verified: ${verifiedText(queries)}`, tally(findings)].filter(Boolean);
      const details = [queriesText(listed, paint), liveFindingsText(findings, files, paint)];
      return [...details.filter(Boolean), `${totals.join('; ')}.`].join('\n');
    },
    ciReport: () => ({
      findings: [
        ...shownOf(findings, !quiet),
        ...queryFindings(queries),
        ...outageFindings(outages, names),
      ],
      names,
      strict,
      describeRule,
    }),
    notes: [
      ...(quiet && format.isData ? skippedSteps(findings) : []),
      ...outages.map((outage) => `Coralogix's own check could not be asked: ${outage}`),
    ],
  };
}

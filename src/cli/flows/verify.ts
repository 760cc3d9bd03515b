import type { Reading } from '../../workspace/load.js';
import { combine, outcomeOf, summarize, type Verification } from '../../verify/report.js';
import type { ViewerOptions } from '../../viewer/viewer.js';
import { requireKnownVariables, verifyDashboard } from '../../verify/verify.js';
import { ciText, outageFindings, queryFindings } from '../output/ci-formats.js';
import { exitWith } from '../output/exit.js';
import { tally } from '../output/findings-text.js';
import { flatRows, onProfiles } from './profiles.js';
import type { Session } from '../session.js';
import { liveFindingsText, queriesText, verifiedText } from '../output/verify-text.js';

export async function verifyOnProfiles(
  session: Session,
  readings: Reading[],
  options: ViewerOptions,
  strict: boolean,
): Promise<void> {
  const dashboards = readings.flatMap(({ loaded }) => loaded ?? []);
  const unreadable = readings.flatMap(({ findings }) => findings ?? []);
  if (unreadable.length === 0) requireKnownVariables(dashboards, options.variables ?? {});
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
    queries: flatRows(answers.map((answer) => ({ ...answer, value: answer.value.queries }))),
    findings: [
      ...unreadable,
      ...flatRows(answers.map((answer) => ({ ...answer, value: answer.value.findings }))),
    ],
    outages: answers.flatMap(({ value }) => value.outages),
  };
  const { queries, findings, outages } = verification;
  const { paint } = session.terminal;
  const names = readings.map(({ file }) => file.name);
  const forCi = ciText(session.flags.output, {
    findings: [...findings, ...queryFindings(queries), ...outageFindings(outages, names)],
    names,
    strict,
  });
  if (forCi !== undefined) session.terminal.write(forCi);
  else
    session.print(
      {
        summary: summarize(verification),
        queries,
        findings,
        ...(outages.length > 0 && { outages }),
      },
      () => {
        const total = [`Verified: ${verifiedText(queries)}`, tally(findings)]
          .filter(Boolean)
          .join('; ');
        return [
          queriesText(queries, paint),
          liveFindingsText(
            findings,
            readings.map(({ file }) => file),
            paint,
          ),
          `${total}.`,
        ]
          .filter(Boolean)
          .join('\n');
      },
    );
  for (const outage of outages)
    session.terminal.note(`Coralogix's own check could not be asked: ${outage}`);
  const outcome = outcomeOf(verification, strict);
  if (outcome !== 'sound') exitWith(outcome === 'faulty' ? 'invalid' : 'unavailable');
}

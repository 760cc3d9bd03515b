import { compileWarnings } from '../coralogix/dataprime.js';
import type { QuerySite } from '../dashboard/queries.js';
import { formatDuration, secondsIn } from '../util/duration.js';
import { verifyQuery } from '../verify/query.js';
import { resultProblems } from '../verify/result/index.js';
import { verdictOnError, type Verdict } from '../verify/verdict.js';
import { answerTo, hasData, MOST_ROWS, type Answer } from '../viewer/answer.js';
import { requestFor } from '../viewer/request.js';
import type { Viewer } from '../viewer/viewer.js';
import type { Reason } from './view.js';

/** What there is to show for one query of a widget. */
export interface Outcome {
  sent: string;
  /** Absent if it has no data. */
  answer?: Answer;
  /** Why there is no data, or what is wrong in spite of it. */
  reasons: Reason[];
  notes: string[];
}

const FILTERS_LEFT_OUT = 'The filters are not applied, as this tool cannot read the query.';

export async function outcomeOf(viewer: Viewer, site: QuerySite): Promise<Outcome> {
  let sent = site.text;
  if (site.language !== 'lucene' && sent.trim() === '') {
    return { sent, reasons: [{ status: 'fail', message: 'This query is empty.' }], notes: [] };
  }
  try {
    const request = await requestFor(viewer, site);
    sent = request.text;
    const answer = await answerTo(viewer.client, request);
    const reasons = await reasonsFor(viewer, answer);
    const notes = [
      ...(reasons.length > 0 ? [] : notesOn(viewer, answer)),
      ...(request.lacksFilters ? [FILTERS_LEFT_OUT] : []),
    ];
    if (hasData(answer)) return { sent, answer, reasons, notes };
    return { sent, reasons: reasons.length > 0 ? reasons : [emptiness(answer)], notes };
  } catch (error) {
    return { sent, reasons: reasonsIn(verdictOnError(error, '', '')), notes: [] };
  }
}

async function reasonsFor(viewer: Viewer, answer: Answer): Promise<Reason[]> {
  const { site } = answer;
  // Verifying DataPrime spends more of the rate limit, so it waits for a sign that a name or a filter is wrong.
  const isSuspect = compileWarnings(answer).length > 0 || answer.text !== answer.unfiltered;
  if (site.language !== 'promql' && (hasData(answer) || !isSuspect)) return [];
  // In PromQL an invented name is no error to the server, and `or vector(0)` even gives it data.
  const reasons = reasonsIn(await verifyQuery(viewer, site));
  return reasons.filter(({ status }) => status === 'fail' || !hasData(answer));
}

function notesOn(viewer: Viewer, answer: Answer): string[] {
  // Their positions are in the query as it was sent, and would make one cause read as several.
  const warnings = compileWarnings(answer).map((said) => said.replace(/ at \[[\d:-]+\]/, ''));
  const faults = resultProblems(viewer, answer).map(({ message, help }) => `${message} ${help}`);
  const isCutOff = answer.rows.length >= MOST_ROWS;
  return [
    ...warnings,
    ...faults,
    ...(isCutOff ? [`Only the first ${MOST_ROWS} rows are drawn.`] : []),
  ];
}

export function reasonsIn({ problems, data, reason }: Verdict): Reason[] {
  if (problems.length > 0)
    return problems.map(({ message, help }) => ({ status: 'fail', message, help }));
  if (data === 'found' || !reason) return [];
  return [{ status: data === 'none' ? 'empty' : 'unchecked', message: reason }];
}

function emptiness({ site, filled, text, unfiltered }: Answer): Reason {
  const period = site.instant
    ? 'at the end of the range'
    : `in this range of ${formatDuration(secondsIn(filled.range))}`;
  return {
    status: 'empty',
    message: `The query found ${site.language === 'promql' ? 'no values' : 'no rows'} ${period}.`,
    help:
      text === unfiltered ? undefined : 'It ran with filters added; see the query that was sent.',
  };
}

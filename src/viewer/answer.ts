import { compileWarnings, runDataprime, type ResultRow } from '../coralogix/dataprime.js';
import type { Dashboard, Widget } from '../dashboard/model.js';
import type { QuerySite } from '../dashboard/queries.js';
import { formatDuration, secondsIn, type TimeRange } from '../util/duration.js';
import { fill, UndefinedVariable, type Filled } from './fill.js';
import { optionsFrom } from './options.js';
import { runPromql } from '../verify/promql.js';
import { verifyQuery } from '../verify/query.js';
import type { Run } from './viewing.js';
import { failed, verdictOnError, type Verdict } from '../verify/verdict.js';
import type { Reason } from '../preview/view.js';
import { bodyOf, groupLabels, type Body } from './body.js';
import { dashboardConditions, queryConditions } from './filters.js';
import { luceneAsDataprime } from './lucene.js';
import { narrowDataprime, narrowPromql } from './narrow.js';
import { seriesFromMetrics, seriesFromRows, type Series } from './series.js';

/** What one query of a widget gave. */
export interface Answer {
  site: QuerySite;
  body: Body;
  sent: string;
  range: TimeRange;
  /** The seconds between points. */
  interval: number;
  series: Series[];
  rows: ResultRow[];
  /** Why there is no data, or what is wrong in spite of it. */
  reasons: Reason[];
  notes: string[];
}

type Found = Partial<Pick<Answer, 'series' | 'rows' | 'reasons' | 'notes'>>;

export const hasData = ({ series = [], rows = [] }: Found): boolean =>
  series.length + rows.length > 0;

/** The most that the frequent tier returns. */
const MOST_ROWS = 12_000;
const MOST_TABLE_ROWS = 100;

export async function answerTo(
  run: Run,
  dashboard: Dashboard,
  widget: Widget,
  site: QuerySite,
): Promise<Answer> {
  const body = bodyOf(dashboard, site);
  const range = run.rangeOf(site.timeFrame);
  const answer: Answer = {
    site,
    body,
    sent: site.text,
    range,
    interval: 1,
    series: [],
    rows: [],
    reasons: [],
    notes: [],
  };
  if (site.language !== 'lucene' && site.text.trim() === '') {
    return { ...answer, reasons: [{ status: 'fail', message: 'This query is empty.' }] };
  }
  try {
    const filled = await fill(run, site, optionsFrom(run));
    const whole =
      site.language === 'lucene'
        ? luceneAsDataprime(site, body, filled, isOverTime(widget))
        : filled.text;
    const conditions = [...dashboardConditions(dashboard, widget), ...queryConditions(site, body)];
    const narrowed = (site.language === 'promql' ? narrowPromql : narrowDataprime)(
      whole,
      conditions,
    );
    answer.sent = narrowed ?? whole;
    answer.interval = filled.interval;
    const ask = site.language === 'promql' ? askMetrics : askRows;
    Object.assign(answer, await ask(run, answer, { ...filled, text: answer.sent }));
    if (narrowed === undefined)
      answer.notes.push('The filters are not applied, as this tool cannot read the query.');
    if (!hasData(answer) && answer.reasons.length === 0)
      answer.reasons.push(emptiness(answer, answer.sent !== whole));
    return answer;
  } catch (error) {
    const verdict =
      error instanceof UndefinedVariable
        ? failed('', error.problem)
        : verdictOnError(error, '', '');
    return { ...answer, reasons: reasonsIn(verdict) };
  }
}

export function isOverTime({ definition }: Widget): boolean {
  const axis = definition?.barChart?.xAxis;
  return Boolean(definition?.lineChart ?? axis?.time ?? axis?.timeBuckets);
}

async function askMetrics(run: Run, { site }: Answer, filled: Filled): Promise<Found> {
  const series = seriesFromMetrics(await runPromql(run.client, site, filled));
  // An invented name is no error to the server, and `or vector(0)` even gives it data.
  const verdict = await verifyQuery(run, site);
  const reasons = reasonsIn(verdict).filter(
    ({ status }) => status === 'fail' || series.length === 0,
  );
  return { series, reasons };
}

async function askRows(run: Run, { site, body }: Answer, { text, range }: Filled): Promise<Found> {
  const limit = ['dataTable', 'dynamic'].includes(site.owner.kind) ? MOST_TABLE_ROWS : MOST_ROWS;
  const result = await runDataprime(run.client, {
    query: text,
    range,
    tier: run.tier ?? site.tier,
    limit,
  });
  const { rows } = result;
  // Their positions are in the query as it was sent, and would make one cause read as several.
  const warnings = compileWarnings(result).map((said) => said.replace(/ at \[[\d:-]+\]/, ''));
  // Verifying spends more of the rate limit, so it waits for a sign that a name is wrong.
  const reasons =
    rows.length === 0 && warnings.length > 0 ? reasonsIn(await verifyQuery(run, site)) : [];
  const cutOff = rows.length >= MOST_ROWS ? [`Only the first ${MOST_ROWS} rows are drawn.`] : [];
  const notes = reasons.length > 0 ? [] : [...warnings, ...cutOff];
  return { rows, series: seriesFromRows(rows, text, groupLabels(body)), reasons, notes };
}

function reasonsIn({ problems, data, reason }: Verdict): Reason[] {
  if (problems.length > 0)
    return problems.map(({ message, help }) => ({ status: 'fail', message, help }));
  return data === 'found' || !reason
    ? []
    : [{ status: data === 'none' ? 'empty' : 'unchecked', message: reason }];
}

function emptiness({ range, site }: Answer, isNarrowed: boolean): Reason {
  const period = site.instant
    ? 'at the end of the range'
    : `in this range of ${formatDuration(secondsIn(range))}`;
  return {
    status: 'empty',
    message: `The query found ${site.language === 'promql' ? 'no values' : 'no rows'} ${period}.`,
    help: isNarrowed ? 'It ran with filters added; see the query that was sent.' : undefined,
  };
}

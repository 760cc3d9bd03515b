import type { Client } from '../coralogix/client.js';
import {
  QueryFailure,
  readFailureIn,
  runDataprime,
  type DataprimeResult,
} from '../coralogix/dataprime.js';
import type { QuerySite, Tier } from '../dashboard/queries.js';
import { keypathText } from '../dataprime/keypath.js';
import { parseDataprime } from '../dataprime/parse.js';
import { formatDuration, rangeEndingAt, secondsIn, type TimeRange } from '../util/duration.js';
import type { Problem, Span } from '../source/findings/finding.js';
import type { Filled } from '../viewer/fill.js';
import { unknownKeypaths } from './unknown-keypaths.js';
import { failed, unchecked, verdictOnError, wordAt, type Verdict } from './verdict.js';
import { EmptyDataprime } from './why-empty/dataprime.js';
import { isZeroCount, type Question } from './why-empty/selection.js';

const RECENT_SECONDS = 15 * 60;
const WIDER_SECONDS = 24 * 3600;

type Placer = (said: string) => Pick<Problem, 'pointer' | 'target'>;

export function verifyDataprime(
  client: Client,
  site: QuerySite,
  filled: Filled,
  tier: Tier,
): Promise<Verdict> {
  const [first] = parseDataprime(filled.text).root?.stages ?? [];
  const source = first?.kind === 'source' ? first.dataset.text : 'logs';
  return ask(client, { query: filled.text, tier }, source, filled.range, placerFor(site, filled));
}

/** A Lucene widget also names fields outside its text, and those are asked for in a query of their own. */
export async function verifyLucene(
  client: Client,
  site: QuerySite,
  filled: Filled,
  tier: Tier,
): Promise<Verdict> {
  const { dataset, fields, pointer } = site;
  const search: Question = filled.text.trim()
    ? { query: filled.text, syntax: 'lucene', defaultSource: dataset, tier }
    : { query: `source ${dataset}`, tier };
  const verdict = await ask(client, search, dataset, filled.range, placerFor(site, filled));
  const named = fields.filter(({ node }) => node.root === '$d');
  if (named.length === 0 || verdict.data === 'unknown' || verdict.problems.length > 0)
    return verdict;

  const items = [...new Set(named.map(({ node }) => keypathText(node)))].map(
    (field, index) => `${field} as f${index}`,
  );
  const placeField: Placer = (said) => ({
    pointer:
      named.find(({ node }) => said.trimEnd().endsWith(keypathText(node)))?.pointer ?? pointer,
  });
  const question = { query: `source ${dataset} | choose ${items.join(', ')}`, tier };
  const {
    data,
    reason,
    problems,
    notes = [],
  } = await ask(client, question, dataset, filled.range, placeField);
  const noted = { ...verdict, notes: [...(verdict.notes ?? []), ...notes] };
  return data === 'unknown' ? { ...noted, data, reason } : { ...noted, problems };
}

async function ask(
  client: Client,
  question: Question,
  source: string,
  range: TimeRange,
  place: Placer,
): Promise<Verdict> {
  const sent = question.query;
  async function over(seconds: number, asked = question): Promise<DataprimeResult> {
    const result = await runDataprime(client, {
      ...asked,
      range: rangeEndingAt(range.end, seconds),
      limit: 1,
    });
    const failure = readFailureIn(result);
    if (failure)
      throw new QueryFailure(`Coralogix could not read all of the data (${failure}).`, false);
    return result;
  }
  try {
    const recent = await over(RECENT_SECONDS);
    const seconds = Math.max(WIDER_SECONDS, secondsIn(range));
    const empty = new EmptyDataprime(client, question, rangeEndingAt(range.end, seconds));
    if (unknownKeypaths(recent).length === 0)
      return await verdictOn(question, recent, RECENT_SECONDS, empty);

    // A real field draws the same warning when the window is quiet, so look further back.
    const wider = await over(seconds);
    if (unknownKeypaths(wider).length === 0)
      return await verdictOn(question, wider, seconds, empty);
    const period = `the last ${formatDuration(seconds)}`;
    const emptyBecause = (reason: string): Verdict => ({
      sent,
      data: 'none',
      reason,
      problems: [],
    });
    const anything = await over(seconds, {
      query: `source ${source} | limit 1`,
      tier: question.tier,
    });
    if (anything.rows.length === 0) {
      const reason = `The ${question.tier} tier has no ${source} in ${period}, so the fields cannot be confirmed.`;
      return await empty.explainUnknownFields(unchecked(sent, reason), emptyBecause);
    }
    const typo = failed(
      sent,
      ...unknownKeypaths(wider).map((said): Problem => ({
        rule: 'dataprime/unknown-field',
        level: 'error',
        message: said,
        help: `No row has this field in ${period}. Find its name with: cx search-fields TEXT`,
        ...place(said),
      })),
    );
    const foundNothing = wider.rows.length === 0 || isZeroCount(question, wider);
    return foundNothing ? await empty.explainUnknownFields(typo, emptyBecause) : typo;
  } catch (error) {
    const verdict = verdictOnError(error, sent, '');
    return {
      ...verdict,
      problems: verdict.problems.map((problem) => ({ ...problem, ...place(problem.message) })),
    };
  }
}

async function verdictOn(
  question: Question,
  result: DataprimeResult,
  seconds: number,
  empty: EmptyDataprime,
): Promise<Verdict> {
  const found: Verdict = { sent: question.query, data: 'found', problems: [] };
  if (result.rows.length > 0)
    return isZeroCount(question, result) ? empty.explainZeroCount(found) : found;
  const reason = `No rows in the last ${formatDuration(seconds)}.`;
  return empty.explainNoRows({ ...found, data: 'none', reason }, seconds);
}

function placerFor({ pointer }: QuerySite, filled: Filled): Placer {
  return (said) => {
    const span = spanIn(said, filled.text);
    return { pointer, target: span && filled.originalSpan(span) };
  };
}

/** The server writes `at [0:21-0:27]: $d.foo`. The excerpt is trusted first, as how it counts is not confirmed. */
function spanIn(said: string, text: string): Span | undefined {
  const [, line, column, excerpt = ''] = /\[(\d+):(\d+)-\d+:\d+\](?::\s*(.*\S))?/.exec(said) ?? [];
  if (line === undefined) return undefined;
  const word = wordAt(text, Number(line), Number(column));
  const start =
    excerpt === '' ? -1 : text.startsWith(excerpt, word.start) ? word.start : text.indexOf(excerpt);
  return start < 0 ? word : { start, end: start + excerpt.length };
}

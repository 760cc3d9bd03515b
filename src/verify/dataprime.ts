import type { Client } from '../coralogix/client.js';
import { runProbe } from '../coralogix/batch/batcher.js';
import type { DataprimeResult } from '../coralogix/dataprime.js';
import type { QuerySite } from '../dashboard/queries.js';
import { isStandardField } from '../dataprime/analysis/fields.js';
import { keypathText } from '../dataprime/keypath.js';
import { parseDataprime } from '../dataprime/parse.js';
import type { Problem, Span } from '../source/findings/finding.js';
import { formatDuration, secondsIn, type TimeRange } from '../util/duration.js';
import type { Filled } from '../viewer/fill.js';
import { fieldsBesideSearch } from '../viewer/lucene.js';
import type { Request } from '../viewer/request.js';
import { recentOf, requireAllRead, rowLimitFor, wideOf } from './sample.js';
import { unknownKeypaths } from './unknown-keypaths.js';
import { failed, unchecked, verdictOnError, wordAt, type Verdict } from './verdict.js';
import { EmptyDataprime } from './why-empty/dataprime.js';
import { isZeroCount, type Question } from './why-empty/selection.js';

type Placer = (said: string) => Pick<Problem, 'pointer' | 'target'>;

interface Trial {
  question: Question;
  dataset: string;
  /** The viewer's range. */
  range: TimeRange;
  limit: number;
  /** From the server's words to their place in the user's file. */
  place: Placer;
}

export function verifyDataprime(client: Client, request: Request): Promise<Verdict> {
  const { site, filled, tier } = request;
  const [first] = parseDataprime(filled.text).root?.stages ?? [];
  return verifyTrial(client, {
    question: { query: filled.text, tier },
    dataset: first?.kind === 'source' ? first.dataset.text : 'logs',
    range: filled.range,
    limit: rowLimitFor(request),
    place: placerFor(site, filled),
  });
}

/** A Lucene widget also names fields outside its text, and those are asked for in a query of their own. */
export async function verifyLucene(
  client: Client,
  { site, body, filled, tier }: Request,
): Promise<Verdict> {
  const { dataset, fields, pointer } = site;
  const trial = { dataset, range: filled.range, limit: 1 };
  const search: Question = filled.text.trim()
    ? { query: filled.text, syntax: 'lucene', defaultSource: dataset, tier }
    : { query: `source ${dataset}`, tier };
  const verdict = await verifyTrial(client, {
    ...trial,
    question: search,
    place: placerFor(site, filled),
  });
  const named = [
    // A filter's label is looked up with its values.
    ...fields.filter((field) => field.node.root === '$d' || !field.pointer.includes('/filters/')),
    ...fieldsBesideSearch(body).map((node) => ({ node, pointer })),
  ].filter(({ node }) => node.keys.length > 0 && !isStandardField(node, dataset));
  if (named.length === 0 || verdict.data === 'unknown' || verdict.problems.length > 0)
    return verdict;

  const items = [...new Set(named.map(({ node }) => keypathText(node)))].map(
    (field, index) => `${field} as f${index}`,
  );
  const place: Placer = (said) => ({
    pointer:
      named.find(({ node }) => said.trimEnd().endsWith(keypathText(node)))?.pointer ?? pointer,
  });
  const question = { query: `source ${dataset} | choose ${items.join(', ')}`, tier };
  const {
    data,
    reason,
    problems,
    notes = [],
  } = await verifyTrial(client, { ...trial, question, place });
  const noted = { ...verdict, notes: [...(verdict.notes ?? []), ...notes] };
  return data === 'unknown' ? { ...noted, data, reason } : { ...noted, problems };
}

async function verifyTrial(client: Client, trial: Trial): Promise<Verdict> {
  const { question, range, place } = trial;
  const sent = question.query;
  const empty = new EmptyDataprime(client, question, wideOf(range));
  try {
    const recent = await runOver(client, trial, recentOf(range));
    // A real field draws the same warning when the window is quiet, so look further back.
    const wide =
      unknownKeypaths(recent).length > 0 ? await runOver(client, trial, wideOf(range)) : undefined;
    if (wide && unknownKeypaths(wide).length > 0)
      return await verdictOnUnknownFields(client, trial, wide, empty);

    const result = recent.rows.length > 0 && !wide ? recent : await runOver(client, trial, range);
    const found: Verdict = { sent, data: 'found', problems: [] };
    if (result.rows.length > 0)
      return isZeroCount(question, result) ? await empty.explainZeroCount(found) : found;
    const reason = `No rows in the last ${formatDuration(secondsIn(range))}.`;
    return await empty.explainNoRows({ ...found, data: 'none', reason }, secondsIn(range));
  } catch (error) {
    const verdict = verdictOnError(error, sent, '');
    return {
      ...verdict,
      problems: verdict.problems.map((problem) => ({ ...problem, ...place(problem.message) })),
    };
  }
}

async function runOver(
  client: Client,
  { question, limit }: Pick<Trial, 'question' | 'limit'>,
  range: TimeRange,
): Promise<DataprimeResult> {
  return requireAllRead(await runProbe(client, { ...question, range, limit }));
}

async function verdictOnUnknownFields(
  client: Client,
  { question, dataset, range, place }: Trial,
  wide: DataprimeResult,
  empty: EmptyDataprime,
): Promise<Verdict> {
  const { query: sent, tier } = question;
  const period = `the last ${formatDuration(secondsIn(wideOf(range)))}`;
  const emptyBecause = (reason: string): Verdict => ({ sent, data: 'none', reason, problems: [] });
  const anything = await runOver(
    client,
    { question: { query: `source ${dataset} | limit 1`, tier }, limit: 1 },
    wideOf(range),
  );
  if (anything.rows.length === 0) {
    const reason = `The ${tier} tier has no ${dataset} in ${period}, so the fields cannot be confirmed.`;
    return empty.explainUnknownFields(unchecked(sent, reason), emptyBecause);
  }
  const help = `No row has this field in ${period}. Find its name with: cx search-fields TEXT`;
  const problems = unknownKeypaths(wide).map((message): Problem => ({
    rule: 'dataprime/unknown-field',
    level: 'error',
    message,
    help,
    ...place(message),
  }));
  const typo = failed(sent, ...problems);
  const foundNothing = wide.rows.length === 0 || isZeroCount(question, wide);
  return foundNothing ? empty.explainUnknownFields(typo, emptyBecause) : typo;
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

import type { Client } from '../coralogix/client.js';
import type { QuerySite } from '../dashboard/queries.js';
import { CxError } from '../source/findings/errors.js';
import { hasData } from '../viewer/answer.js';
import { requestFor, type Request } from '../viewer/request.js';
import type { Viewer } from '../viewer/viewer.js';
import { verifyDataprime, verifyLucene } from './dataprime.js';
import { emptiedByFilters } from './filters/emptied.js';
import { isTotalOfNothing } from './no-match.js';
import { verifyPromql } from './promql.js';
import { rowLimitFor, sampleOf } from './sample.js';
import { unknownKeypaths } from './unknown-keypaths.js';
import { failed, unchecked, verdictOnError, type Verdict } from './verdict.js';
import { isZeroCount } from './why-empty/selection.js';

/** Runs a query as a viewer would, looks up its names, and says why if it has no data. */
export async function verifyQuery(viewer: Viewer, site: QuerySite): Promise<Verdict> {
  if (site.language !== 'lucene' && site.text.trim() === '') {
    const level = site.hidden ? 'warning' : 'error';
    return failed('', {
      rule: 'widget/no-query',
      level,
      pointer: site.pointer,
      message: 'This query is empty.',
    });
  }
  try {
    const request = await requestFor(viewer, site);
    const verdict = await withoutNullTotal(
      viewer.client,
      await verifyRequest(viewer.client, request),
    );
    const isRefused = verdict.problems.some(({ rule }) => rule === 'query/refused');
    if (!isRefused || !request.filled.usesAll || site.language !== 'dataprime') return verdict;
    // "All" is a null of the variable's type. Our bare null has none, so the refusal may be our own doing.
    const retry = await requestFor(viewer, site, true).catch(() => undefined);
    return retry ? await verifyRequest(viewer.client, retry) : verdict;
  } catch (error) {
    return verdictOnError(error, site.text, site.pointer);
  }
}

async function verifyRequest(client: Client, request: Request): Promise<Verdict> {
  const isFiltered = request.text !== request.unfiltered;
  if (isFiltered && request.site.language !== 'lucene' && (await isPlainlySound(client, request))) {
    const found: Verdict = { sent: request.text, data: 'found', problems: [] };
    const verdict =
      request.site.language === 'promql'
        ? await verifyPromql(client, request, request.text)
        : found;
    return { ...verdict, request };
  }
  // A fault is looked for in the author's own text first, where the server's positions mean something.
  const verdict = await verifyUnfiltered(client, request);
  if (verdict.data !== 'found' || verdict.problems.length > 0) return { ...verdict, request };
  if (request.lacksFilters)
    return unchecked(
      verdict.sent,
      'It runs, but this tool cannot read it, so its filters could not be applied.',
    );
  return { ...(isFiltered ? await verifyFiltered(client, request, verdict) : verdict), request };
}

async function withoutNullTotal(client: Client, verdict: Verdict): Promise<Verdict> {
  const { request, data } = verdict;
  if (
    data !== 'found' ||
    request?.site.language !== 'dataprime' ||
    request.site.owner.kind === 'variable' ||
    rowLimitFor(request) > 1
  )
    return verdict;
  if (!(await isTotalOfNothing(client, await sampleOf(client, request)))) return verdict;
  return { ...verdict, data: 'none', reason: 'No row matches, so there is nothing to aggregate.' };
}

async function isPlainlySound(client: Client, request: Request): Promise<boolean> {
  try {
    const answer = await sampleOf(client, request);
    const isZero =
      answer.rows.length > 0 && isZeroCount({ query: request.text, tier: request.tier }, answer);
    return hasData(answer) && unknownKeypaths(answer).length === 0 && !isZero;
  } catch (error) {
    if (error instanceof CxError && error.kind === 'invalid') return false;
    throw error;
  }
}

function verifyUnfiltered(client: Client, request: Request): Promise<Verdict> {
  const verifiers = { promql: verifyPromql, dataprime: verifyDataprime, lucene: verifyLucene };
  return verifiers[request.site.language](client, request);
}

/** For a query that is sound and has data without its filters. */
async function verifyFiltered(
  client: Client,
  request: Request,
  unfiltered: Verdict,
): Promise<Verdict> {
  try {
    const answer = await sampleOf(client, request);
    return hasData(answer)
      ? { ...unfiltered, sent: request.text }
      : await emptiedByFilters(client, request);
  } catch (error) {
    if (!(error instanceof CxError)) throw error;
    // How the filters are written into the query is our guess, so a refusal is not the author's fault.
    return unchecked(request.text, `It runs, but not with its filters added: ${error.message}`);
  }
}

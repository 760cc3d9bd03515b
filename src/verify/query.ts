import type { QuerySite } from '../dashboard/queries.js';
import { requestFor, type Request } from '../viewer/request.js';
import type { Viewer } from '../viewer/viewer.js';
import { verifyDataprime, verifyLucene } from './dataprime.js';
import { verifyPromql } from './promql.js';
import { failed, verdictOnError, type Verdict } from './verdict.js';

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
    const verdict = await send(viewer, request);
    const isRefused = verdict.problems.some(({ rule }) => rule === 'query/refused');
    if (!isRefused || !request.filled.usesAll || site.language !== 'dataprime') return verdict;
    // "All" is a null of the variable's type. Our bare null has none, so the refusal may be our own doing.
    const retry = await requestFor(viewer, site, true).catch(() => undefined);
    return retry ? await send(viewer, retry) : verdict;
  } catch (error) {
    return verdictOnError(error, site.text, site.pointer);
  }
}

function send({ client }: Viewer, { site, filled, tier }: Request): Promise<Verdict> {
  if (site.language === 'promql') return verifyPromql(client, site, filled);
  const verify = site.language === 'lucene' ? verifyLucene : verifyDataprime;
  return verify(client, site, filled, tier);
}

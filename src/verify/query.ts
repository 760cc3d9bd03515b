import type { QuerySite } from '../dashboard/queries.js';
import { verifyDataprime, verifyLucene } from './dataprime.js';
import { fill, UndefinedVariable, type Filled } from '../viewer/fill.js';
import { optionsFrom } from '../viewer/options.js';
import { verifyPromql } from './promql.js';
import type { Run } from '../viewer/viewing.js';
import { failed, verdictOnError, type Verdict } from './verdict.js';

export async function verifyQuery(run: Run, site: QuerySite): Promise<Verdict> {
  if (site.language !== 'lucene' && site.text.trim() === '') {
    return failed('', {
      rule: 'widget/no-query',
      level: site.hidden ? 'warning' : 'error',
      pointer: site.pointer,
      message: 'This query is empty.',
    });
  }
  const optionsOf = optionsFrom(run, site.owner.kind === 'variable' ? [site.owner.title] : []);
  try {
    const filled = await fill(run, site, optionsOf);
    const verdict = await send(run, site, filled);
    const isRefused = verdict.problems.some(({ rule }) => rule === 'query/refused');
    if (!isRefused || !filled.usesAll || site.language !== 'dataprime') return verdict;
    // "All" is a null of the variable's type. Our bare null has none, so the refusal may be our own doing.
    const retry = await fill(run, site, optionsOf, true).catch(() => undefined);
    return retry ? await send(run, site, retry) : verdict;
  } catch (error) {
    if (error instanceof UndefinedVariable) return failed(site.text, error.problem);
    return verdictOnError(error, site.text, site.pointer);
  }
}

function send({ client, tier }: Run, site: QuerySite, filled: Filled): Promise<Verdict> {
  if (site.language === 'promql') return verifyPromql(client, site, filled);
  return (site.language === 'lucene' ? verifyLucene : verifyDataprime)(
    client,
    site,
    filled,
    tier ?? site.tier,
  );
}

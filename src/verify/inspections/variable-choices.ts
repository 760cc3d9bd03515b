import type { QuerySite } from '../../dashboard/queries.js';
import { slotsOf } from '../../dashboard/substitute.js';
import type { Variable } from '../../dashboard/variables.js';
import { nodesOf, SET_OPERATORS, selectorsOf, type Expression } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { scan } from '../../promql/scan.js';
import { CxError } from '../../source/findings/errors.js';
import type { Problem } from '../../source/findings/finding.js';
import { own } from '../../util/json.js';
import { bind } from '../../viewer/fill.js';
import { requestFor } from '../../viewer/request.js';
import type { Viewer } from '../../viewer/viewer.js';
import { verifyQuery } from '../query.js';
import { comparisonsIn } from '../variables/comparisons.js';
import { isVariableFault, offeredBy } from '../variables/offered.js';
import type { Inspection } from './inspection.js';

/** How many other choices one query is run with. DataPrime allows 30 requests a minute. */
const MOST_CHOICES = { promql: 8, dataprime: 2, lucene: 0 };

/** Runs a query with other options than the first, where one could break it. */
export const inspectVariableChoices: Inspection = async ({ viewer, request: { site } }) => {
  const names = viewer.variables.length > 0 ? riskyVariables(site) : [];
  const most = MOST_CHOICES[site.language];
  const variables = viewer.variables
    .filter(
      ({ name, type }) => names.includes(name) && type !== 'interval' && !own(viewer.chosen, name),
    )
    .slice(0, most);
  const problems = variables.map(async (variable) => {
    const choices = spread(
      await otherChoices(viewer, variable),
      Math.floor(most / variables.length),
    );
    const results = await Promise.all(
      choices.map((choice) => problemsWith(viewer, site, variable, choice)),
    );
    return results.find((found) => found.length > 0) ?? [];
  });
  return (await Promise.all(problems)).flat();
};

/** A value that is only compared is looked up instead, unless it decides what meets in a join. */
function riskyVariables(site: QuerySite): string[] {
  if (site.language === 'lucene') return [];
  const slots = slotsOf(site.language, site.text);
  if (site.language === 'dataprime') {
    const compared = comparisonsIn(site).map(({ name }) => name);
    return slots.map(({ name }) => name).filter((name) => !compared.includes(name));
  }
  const root = slots.length > 0 && parsePromql(site.text).root;
  const hasJoin = root && nodesOf(root).some(canCollide);
  const uses = scan(site.text).variables.filter(({ operator }) => hasJoin || !operator);
  return uses.map(({ name }) => name);
}

/** Whether the server refuses this operation when two series turn out to have the same labels. */
function canCollide(node: Expression): boolean {
  if (node.kind === 'call') return ['label_replace', 'label_join'].includes(node.name.text);
  if (node.kind !== 'binary' || SET_OPERATORS.has(node.operator.text)) return false;
  return (
    node.matching !== undefined &&
    [node.left, node.right].every((side) => selectorsOf(side).length > 0)
  );
}

async function otherChoices(viewer: Viewer, variable: Variable): Promise<string[]> {
  const offered = await offeredBy(viewer, variable);
  const { all, values } = await bind(viewer, variable, () => Promise.resolve(offered), true);
  const others = offered.filter((value) => values.length !== 1 || values[0] !== value);
  return variable.type === 'multi' && variable.offersAll && !all ? ['All', ...others] : others;
}

/** At most `count` items, evenly spaced from the first to the last. */
function spread(items: string[], count: number): string[] {
  if (items.length <= count) return items;
  const step = (items.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * step)] ?? '');
}

async function problemsWith(
  viewer: Viewer,
  site: QuerySite,
  { name, source }: Variable,
  choice: string,
): Promise<Problem[]> {
  const chooser = { ...viewer, chosen: { ...viewer.chosen, [name]: [choice] } };
  try {
    await requestFor(chooser, site);
  } catch (error) {
    // We fill in fewer kinds of text than Coralogix may, so that is no fault of the choice.
    if (isVariableFault(error)) return [];
    throw error;
  }
  const { data, reason = '', problems } = await verifyQuery(chooser, site);
  const setting = `With ${name} set to "${choice}"`;
  if (data === 'unknown')
    throw new CxError('unavailable', 'choice-unchecked', `${setting}: ${reason}`, 'Try again.');
  return problems.flatMap((problem): Problem[] => {
    const message = `${setting}: ${problem.message}`;
    if (problem.rule !== 'query/refused')
      // A fetched list of names may well hold one that this query's metric lacks.
      return source.kind === 'static' ? [{ ...problem, level: 'warning', message }] : [];
    const help = problem.help ?? 'Make the query work for every option, or do not offer this one.';
    return [{ ...problem, rule: 'variable/broken-choice', message, help }];
  });
}

import type { Located } from '../../../dashboard/layout.js';
import type { QuerySite } from '../../../dashboard/queries.js';
import { nameTemplatesOf } from '../../../dashboard/read-fields.js';
import { valueAt } from '../../../util/pointer.js';
import { tidy } from '../../shown-unit.js';
import { listOf } from '../../../util/words.js';
import { percentilesIn, percentilesOf } from '../../percentiles.js';
import type { Observation, Rule } from '../../rule.js';
import type { Subject } from '../../subject.js';

const MAY_COMPUTE = /quantile|percentile/;
/** As in "p95 (alert on p99)", where the second is not meant to be drawn. */
const REFERENCE =
  /\b(sl[oa]s?|targets?|objectives?|goal|budget|alerts?|threshold|limit|not|see)\b/i;

const widget = (quantile: number): string =>
  `title: Latency p99\ntype: gauge\npromql: histogram_quantile(${quantile}, sum by (le) (rate(latency_seconds_bucket[\${__range}])))`;

const listed = (percentiles: number[]): string =>
  listOf(
    [...new Set(percentiles)].map((each) => `p${each}`),
    'and',
  );

export const titleQuantile: Rule = {
  id: 'widget/title-quantile',
  level: 'warning',
  why: 'A viewer goes by the title and the legend. When a widget is copied, its title or its quantile is easily left as it was.',
  example: { in: 'widget', wrong: widget(0.5), right: widget(0.99) },
  *check(subject) {
    for (const { node, pointer, queries } of subject.widgets) {
      const title = { node: node.title ?? '', pointer: `${pointer}/title` };
      yield* judge(subject, title, queries, 'title');
    }
    for (const site of subject.queries) {
      const name = MAY_COMPUTE.test(site.text) && nameOf(subject, site);
      if (name) yield* judge(subject, name, [site], 'name');
    }
  },
};

/** What a legend calls a query. */
function nameOf({ dashboard }: Subject, site: QuerySite): Located<string> | undefined {
  if (site.owner.kind !== 'lineChart' && site.owner.kind !== 'dynamic') return undefined;
  const pointer = `${site.pointer.slice(0, site.pointer.lastIndexOf('/query/'))}/name`;
  const node = valueAt(dashboard, pointer);
  const own = typeof node === 'string' ? { node, pointer } : undefined;
  const name = [own, ...nameTemplatesOf(dashboard, site)].findLast(
    (each) => each && percentilesIn(each.node).length > 0,
  );
  // A plan names a lone query after its widget, whose title is judged already.
  return name?.node === site.owner.title ? undefined : name;
}

function judge(
  subject: Subject,
  { node: text, pointer }: Located<string>,
  sites: QuerySite[],
  noun: 'title' | 'name',
): Observation[] {
  const named = percentilesIn(text);
  if (named.length === 0) return [];
  const byQuery = sites.map((site) => percentilesOf(subject, site));
  // A query that names no percentile may read one that was computed elsewhere.
  if (byQuery.length === 0 || byQuery.some((each) => each.length === 0)) return [];
  const computed = byQuery.flat();
  // What is out of range is unknown, or is reported by another rule.
  if (!computed.every((each) => each >= 0 && each <= 100)) return [];
  if (REFERENCE.test(text) && named.some((each) => computed.includes(each))) return [];
  const [missing] = named.filter((each) => !computed.includes(each));
  if (missing === undefined) return [];
  const source = noun === 'title' ? 'widget' : 'query';
  return [
    {
      pointer,
      message: `The ${noun} says p${missing}, but the ${source} computes ${listed(computed)}.`,
      help: `Change the ${noun}, or ask for the quantile ${tidy(missing / 100)}.`,
    },
  ];
}

import type { Located } from '../../dashboard/layout.js';
import type { Widget } from '../../dashboard/model.js';
import { widgetTraitsOf } from '../../dashboard/queries.js';
import { visualFieldsOf } from '../../dashboard/read-fields.js';
import { displaysOf, forQuery, isCompact, isOverTime } from '../../dashboard/widgets/index.js';
import { parseDataprime } from '../../dataprime/parse.js';
import type { Problem } from '../../source/findings/finding.js';
import { secondsIn } from '../../util/duration.js';
import { own } from '../../util/json.js';
import type { Answer } from '../../viewer/answer.js';
import { categoriesOf } from '../../viewer/categories.js';
import { REDUCERS } from '../../viewer/reduce.js';
import type { Viewer } from '../../viewer/viewer.js';
import { isAggregated, MOST_WIDGET_ROWS, recentOf } from '../sample.js';

/** A single-value widget has no limit, but this many tiles can still be read. */
const MOST_TILES = 12;
const FAR_MORE = { times: 2, plus: 10 };
const MEANS_TO_CUT =
  /\b(top|bottom|most|least|busiest|slowest|largest|biggest|highest|lowest|noisiest)\b/i;
const RANKING = ['orderby', 'top', 'bottom'];

/** A result so large that the viewer sees a small part of it, and is not told. */
export function tooMany(viewer: Viewer, widget: Located<Widget>, answer: Answer): Problem[] {
  const { site, rows } = answer;
  const place = { rule: 'result/too-many', level: 'warning', pointer: site.pointer } as const;
  const cut = site.language === 'promql' ? 'topk' : 'orderby and limit';
  const help = `Group by fewer or coarser keys, or pick the ones that matter with ${cut}.`;
  const isCut = isOverTime(widget.node) ? isDynamicSeries(answer) : !isRanked(answer);
  if (rows.length > MOST_WIDGET_ROWS && isCut) {
    return [
      {
        ...place,
        message: `This returns more than the ${MOST_WIDGET_ROWS} rows that a widget gets.`,
        help,
      },
    ];
  }
  if (widgetTraitsOf(site)?.shows === 'rows') return [];

  const [display] = forQuery(displaysOf(widget), site);
  const limit = display?.limit ?? (isCompact(widget.node) ? MOST_TILES : undefined);
  const isByGroup = !isOverTime(widget.node) && !isCompact(widget.node);
  const count =
    drawnCount(viewer, answer) ??
    (isByGroup ? categoriesOf({}, answer).length : mostAtOnce(answer));
  if (!limit || count <= Math.max(limit * FAR_MORE.times, limit + FAR_MORE.plus)) return [];
  // Bars and slices are the largest ones, and the title can say so.
  if (isByGroup && (MEANS_TO_CUT.test(site.owner.title) || isRanked(answer))) return [];
  const shown = display?.limit ? `shows ${limit}` : 'is meant for one value, or a few';
  const message = `This returns ${count} ${isByGroup ? 'groups' : 'series'}, and the widget ${shown}.`;
  return [
    { ...place, message, help: display?.limit ? `${help} Or raise the widget's limit.` : help },
  ];
}

const isDynamicSeries = ({ site }: Answer): boolean =>
  site.language === 'dataprime' && site.visualization?.draws === 'series';

/** Whether a time series of which this is the end could have too many rows over the whole range. */
export function mayOverflow(sample: Answer): boolean {
  const { range, interval } = sample.filled;
  const buckets = Math.max(secondsIn(range) / interval, 1);
  const estimates = [
    sample.series.length * buckets,
    (sample.rows.length * secondsIn(range)) / secondsIn(recentOf(range)),
  ];
  return (
    isDynamicSeries(sample) && isAggregated(sample) && Math.max(...estimates) > MOST_WIDGET_ROWS
  );
}

/** A visualization draws one bar, slice or card for each value of its category fields, whatever else the rows hold. */
function drawnCount({ dashboard }: Viewer, answer: Answer): number | undefined {
  const { site, series } = answer;
  if (!site.visualization || site.visualization.draws === 'series') return undefined;
  const names = visualFieldsOf(dashboard, site)
    .filter(({ use }) => use === 'category')
    .map(({ keypath }) => keypath.keys.join('.'));
  const keys = series.map(({ labels }) =>
    JSON.stringify(names.length > 0 ? names.map((name) => own(labels, name)) : labels),
  );
  return new Set(keys).size;
}

const isRanked = ({ site, text }: Answer): boolean =>
  site.language === 'dataprime' &&
  (parseDataprime(text).root?.stages.some(({ kind }) => RANKING.includes(kind)) ?? false);

/** Over a long range, pods come and go and `topk` changes its mind. Neither is a fault of the query. */
function mostAtOnce({ site, series }: Answer): number {
  if (site.language !== 'promql') return series.length;
  const counts = new Map<number | undefined, number>();
  for (const { seconds } of series.flatMap(({ points }) => points))
    counts.set(seconds, (counts.get(seconds) ?? 0) + 1);
  return REDUCERS.max([...counts.values()]);
}

import { columnsOf, type Column } from '../../../dataprime/analysis/scope.js';
import { inQuery, isInLineChart } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const NAMED_LIKE_A_TIME = /time|date|hour|day|minute|week|month|bucket|(^|_)ts?$/i;

export const mayBeTime = ({ keys, type }: Column): boolean =>
  type.temporal === true ||
  (type.temporal === undefined &&
    type.kind !== 'number' &&
    NAMED_LIKE_A_TIME.test(keys.at(-1) ?? ''));

export const noTimeBucket: Rule = {
  id: 'dataprime/no-time-bucket',
  level: 'warning',
  why: 'Coralogix does not bucket a DataPrime query. A line chart needs a time in each row.',
  example: {
    in: 'widget',
    wrong: 'type: lineChart\ndataprime: source logs | countby $l.subsystemname',
    right:
      'type: lineChart\ndataprime: source logs | countby $m.timestamp / $p.timeRange.suggestedInterval as time, $l.subsystemname',
  },
  *check({ dataprime }) {
    for (const { site, root, result } of dataprime) {
      const last = root.stages.at(-1);
      if (!isInLineChart(site) || !last) continue;
      const columns = columnsOf(result);
      const isRawRows = root.stages.every(({ kind }) =>
        ['source', 'filter', 'block', 'lucene', 'limit', 'orderby'].includes(kind),
      );
      if (columns ? columns.some(mayBeTime) : !isRawRows) continue;
      yield {
        message: 'This line chart has no time bucket to draw over.',
        help: 'Write groupby $m.timestamp / $p.timeRange.suggestedInterval as time aggregate count() as count.',
        ...inQuery(
          site,
          (root.stages.findLast(({ command }) => command.text === result.replacedBy) ?? last)
            .command,
        ),
      };
    }
  },
};

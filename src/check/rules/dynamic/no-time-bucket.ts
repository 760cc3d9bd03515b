import { visualFieldsOf } from '../../../dashboard/read-fields.js';
import { lookUp } from '../../../dataprime/analysis/fields.js';
import { columnsOf } from '../../../dataprime/analysis/scope.js';
import type { Rule } from '../../rule.js';
import { mayBeTime } from '../dataprime/no-time-bucket.js';
import { dataprime, LINES, widget } from './examples.js';

const BUCKET = '$m.timestamp / $p.timeRange.suggestedInterval as time';

export const dynamicNoTimeBucket: Rule = {
  id: 'dynamic/no-time-bucket',
  level: 'warning',
  why: 'A dynamic widget has no bucket setting, so a DataPrime time series has to make its own time column.',
  example: {
    in: 'jsonWidget',
    wrong: widget(dataprime('groupby route aggregate count() as hits'), LINES),
    right: widget(dataprime(`groupby ${BUCKET}, route aggregate count() as hits`), LINES),
  },
  *check({ dataprime: queries, dashboard }) {
    for (const { site, result } of queries) {
      if (site.visualization?.draws !== 'series') continue;
      if (columnsOf(result)?.some(mayBeTime) ?? true) continue;
      const mayHaveTime = visualFieldsOf(dashboard, site)
        .filter(({ use }) => use === 'time')
        .map(({ keypath }) => lookUp(keypath, result)?.kind)
        .some((kind) => kind === 'unknown' || kind === 'timestamp');
      if (mayHaveTime) continue;
      yield {
        pointer: site.pointer,
        message: 'This time series has no time bucket to draw over.',
        help: `Group by ${BUCKET}, and name that column in temporalField.`,
      };
    }
  },
};

import { describeRule } from '../../../support/rules.js';

const query = { metrics: { promqlQuery: { value: 'sum(up)' } } };
const chart = (ids, queryId) => ({
  definition: {
    dynamic: {
      queryDefinitions: ids.map((id) => ({ id, query })),
      visualization: { timeSeriesLinesMulti: { queryDisplaySettings: [{ queryId }] } },
    },
  },
});

describeRule('widget/query-id', {
  fires: [
    { name: 'an id that names no query', jsonWidget: chart(['a'], 'b'), underlines: '"b"' },
    {
      name: 'an id used twice',
      jsonWidget: chart(['a', 'a'], 'a'),
      level: 'warning',
      underlines: '"a"',
    },
  ],
  silent: [
    { name: 'the second query', jsonWidget: chart(['a', 'b'], 'b') },
    { name: 'one id in two widgets', jsonWidget: [chart(['a'], 'a'), chart(['a'], 'a')] },
    { name: 'ids that differ only in case', jsonWidget: chart(['a', 'A'], 'A') },
  ],
});

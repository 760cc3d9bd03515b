import { bucketUnitIn } from '../../plan/dynamic/heatmap.js';
import { widgetEach, type Converter } from './converter.js';
import { lines } from './lines.js';
import { DYNAMIC } from './stat.js';

export const heatmap: Converter = (input) => {
  const { panel, queries, notes } = input;
  const { calculate, dataFormat } = panel.options;
  const bucketsItself =
    calculate === true || (calculate === undefined && dataFormat === 'timeseries');
  const hasRows = queries.every(({ labels }) => !labels.open && labels.named.length === 1);
  if (bucketsItself || !hasRows) {
    const cumulative = queries.some(({ format }) => format === 'heatmap')
      ? ' Each bucket includes those below it.'
      : '';
    notes.lossy(
      `A heatmap needs a query grouped by one label, so its series are drawn as lines.${cumulative}`,
    );
    return lines(input);
  }
  notes.unconfirmed(DYNAMIC);
  if (panel.type !== 'heatmap')
    notes.lossy(`It shows the buckets as a heatmap, and not as a ${panel.writtenType}.`);
  return widgetEach(queries, ({ promql, format, labels }) => {
    const subtracts = labels.named[0] === 'le' && bucketUnitIn(promql) !== undefined;
    if (subtracts && format !== 'heatmap')
      notes.lossy('Coralogix takes each bucket from the next, which Grafana did not.');
    if (!subtracts && format === 'heatmap')
      notes.lossy("The metric's name tells no unit, so each bucket may include those below it.");
    return { type: 'heatmap', promql };
  });
};

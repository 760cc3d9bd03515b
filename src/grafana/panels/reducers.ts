import type { PlanWidget } from '../../plan/format.js';
import { at, own, stringsIn } from '../../util/json.js';
import { Unconvertible } from '../grades.js';
import type { Panel } from '../model.js';
import { reachOf, type Reach } from '../overrides.js';
import type { Query } from '../promql/queries.js';
import { isOn, numberIn, textIn } from '../read/values.js';
import type { PanelInput } from './converter.js';

const REDUCERS: Record<string, PlanWidget['reduce']> = {
  lastNotNull: 'last',
  last: 'last',
  mean: 'avg',
  min: 'min',
  max: 'max',
  sum: 'sum',
};
/** These give the value itself when there is only one. */
const ALSO_KEEPING = /^(first|firstNotNull|median|p\d+)$/;

export const calculationOf = ({ options }: Panel): string =>
  stringsIn(at(options, 'reduceOptions', 'calcs'))[0] ?? 'last';

/** The pattern of the fields that a panel shows, if it is not just the numbers. */
export function fieldsOf({ options }: Panel): string | undefined {
  const fields = textIn(at(options, 'reduceOptions', 'fields'));
  return fields && !/^(\/\^?)?Value(\$?\/)?$/.test(fields) ? fields : undefined;
}

function reachOfFields({ field }: Query, panel: Panel): Reach {
  const fields = fieldsOf(panel);
  return fields ? reachOf({ id: 'byRegexp', options: fields }, field) : 'all';
}

/** The same input without the queries that the panel's choice of fields, or an override, hides. */
export function onlyShown(input: PanelInput): PanelInput {
  const { panel, queries } = input;
  const obeysHideFrom = panel.type === 'piechart' || panel.type === 'barchart';
  const visible = queries.filter(
    ({ config }) => !obeysHideFrom || !at(config['custom.hideFrom'], 'viz'),
  );
  const picked = visible.filter((query) => reachOfFields(query, panel) !== 'none');
  // A pattern that picks no query may pick a label.
  const [first, ...others] = picked.length > 0 ? picked : visible;
  if (!first) throw new Unconvertible('All of its series are hidden.');
  return { ...input, queries: [first, ...others] };
}

/** How a query's series become one number each. An instant query needs nothing. */
export function reducerOf(query: Query, { panel, notes }: PanelInput): PlanWidget['reduce'] {
  const showsEveryValue = isOn(at(panel.options, 'reduceOptions', 'values'));
  const calculation = showsEveryValue ? 'last' : calculationOf(panel);
  const reducer = own(REDUCERS, calculation);
  if (!reducer && !(query.isInstant && ALSO_KEEPING.test(calculation)))
    throw new Unconvertible(`Coralogix has no reducer like ${calculation}.`);

  const mayBeSeveral = query.labels.open || query.labels.named.length > 0;
  if (query.format === 'table' && mayBeSeveral && !showsEveryValue)
    notes.lossy('Grafana reduced all series to one number, and here each has its own.');
  if (showsEveryValue && numberIn(at(panel.options, 'reduceOptions', 'limit')))
    notes.lossy('Grafana showed only the first values, and here they are all shown.');
  if (isOn(panel.options.showPercentChange)) notes.lossy('The change in percent is left out.');
  if (
    reachOfFields(query, panel) !== 'all' ||
    (fieldsOf(panel) === '/.*/' && query.format === 'table' && mayBeSeveral)
  )
    notes.lossy(
      `Grafana showed the fields that match ${fieldsOf(panel)}, and here each series shows its number.`,
    );
  if (query.isInstant) return undefined;

  if (showsEveryValue)
    notes.lossy('Grafana showed every point, and here each series shows its last.');
  if (reducer === 'sum')
    notes.lossy("It adds up the range's points, and Coralogix takes fewer, so the sum may differ.");
  else if (reducer !== 'last')
    notes.unconfirmed(
      `That Coralogix takes the ${reducer} of the range's points is not confirmed.`,
    );
  return reducer;
}

import { BUCKETS_PER_RANGE } from '../../dashboard/built-ins.js';
import type { PlanQuery, PlanWidget } from '../../plan/format.js';
import { at } from '../../util/json.js';
import { possibleValues } from '../overrides.js';
import type { Query } from '../promql/queries.js';
import { isOn, numberIn, textIn } from '../read/values.js';
import { linesOf, mappingsOf, rangeOf, stepsOf } from '../thresholds.js';
import { numberFormat } from '../units.js';
import type { Converter, PanelInput } from './converter.js';

export const lines: Converter = (input) => {
  const { panel, queries, hidden, notes } = input;
  const config = panel.fieldConfig;
  const stack = stackOf(input);
  const all = [
    ...queries.map((query) => lineOf(query, input, stack !== undefined)),
    ...hidden.map(({ refId, promql, legend }) => ({ name: refId, promql, legend, visible: false })),
  ];
  const hasLines = !['off', undefined].includes(
    textIn(at(config['custom.thresholdsStyle'], 'mode')),
  );
  const chart: PlanWidget = {
    stack,
    connectGaps: isOn(config['custom.spanNulls']) || undefined,
    thresholds: hasLines ? linesOf(stepsOf(config, notes)) : undefined,
  };
  return [{ type: 'lineChart', ...sharing(all), ...chart }];
};

function lineOf(
  query: Query,
  { panel, queries, notes }: PanelInput,
  isStacked: boolean,
): PlanQuery {
  const { config, legend, minimumStep } = query;
  if (query.isInstant)
    notes.lossy('Grafana drew one point for an instant query, and here it is a line.');
  if (query.format === 'table' && (query.labels.open || query.labels.named.length > 0))
    notes.lossy('Grafana drew the rows of a table as one line, and here each series has its own.');
  // In a stack, a gap and a zero both add nothing.
  const isMoot = isStacked && numberIn(config.noValue) === 0;
  const { values, ranges } = mappingsOf(isMoot ? { ...config, noValue: null } : config, notes);
  if (values.length + ranges.length > 0)
    notes.lossy('A line chart cannot map values to text, so it shows the numbers.');
  const transforms = possibleValues(panel, query.field, 'custom.transform');
  if (transforms.includes('negative-Y'))
    notes.lossy('Grafana drew some series below the axis, and here they all point up.');
  if (transforms.includes('constant'))
    notes.lossy('Grafana held a series at its first value, and here it follows the data.');

  const isLog = ['log', 'symlog'].includes(
    textIn(at(config['custom.scaleDistribution'], 'type')) ?? '',
  );
  const points = panel.maxDataPoints ?? BUCKETS_PER_RANGE;
  return {
    name: legend || queries.length === 1 ? undefined : query.refId,
    promql: query.promql,
    legend,
    ...numberFormat(config, notes),
    // An axis that spans both directions would be half empty.
    ...(transforms.includes('negative-Y') ? {} : rangeOf(config)),
    scale: isLog ? 'log' : undefined,
    minInterval: minimumStep ? `${minimumStep}s` : undefined,
    maxPoints: points >= 1 && points < BUCKETS_PER_RANGE ? Math.round(points) : undefined,
    visible: at(config['custom.hideFrom'], 'viz') ? false : undefined,
  };
}

/** Coralogix stacks the whole chart or nothing. A limit or another direction must not join the total. */
function stackOf({ panel, queries, notes }: PanelInput): PlanWidget['stack'] {
  const valuesOf = (id: string): ReturnType<typeof possibleValues> =>
    queries.flatMap(({ field }) => possibleValues(panel, field, id));
  const stacks = valuesOf('custom.stacking').map((stacking) => {
    const mode = textIn(at(stacking, 'mode')) ?? 'none';
    return mode === 'none' ? mode : `${mode} ${textIn(at(stacking, 'group')) ?? 'A'}`;
  });
  if (stacks.every((stack) => stack === 'none')) return undefined;
  const directions = valuesOf('custom.transform').map((each) => each === 'negative-Y');
  const units = queries.map(({ config }) => config.unit);
  if ([stacks, directions, units].every((each) => new Set<unknown>(each).size === 1))
    return stacks[0]?.startsWith('percent') ? 'percent' : true;
  notes.lossy('Grafana stacked only some series together, and here none is stacked.');
  return undefined;
}

/** What all the queries say alike is said once, on the widget. */
export function sharing(queries: PlanQuery[]): PlanWidget {
  const [{ name, ...first } = {}, second] = queries;
  if (!second) return first;
  const keys = [
    'unit',
    'customUnit',
    'decimals',
    'min',
    'max',
    'scale',
    'minInterval',
    'maxPoints',
  ] as const;
  const drawn = queries.filter(({ visible }) => visible !== false);
  const shared = keys.filter((key) => drawn.every((query) => query[key] === first[key]));
  const without = Object.fromEntries(shared.map((key) => [key, undefined]));
  return {
    ...Object.fromEntries(shared.map((key) => [key, first[key]])),
    queries: queries.map((query) => ({ ...query, ...without })),
  };
}

import type { Dashboard, VariableV2 } from '../dashboard/model.js';
import type { Variable } from '../dashboard/variables.js';
import { formatDuration, parseDuration, secondsIn } from '../util/duration.js';
import { CxError } from '../source/findings/errors.js';
import { valueAt } from '../util/pointer.js';
import { bind } from '../viewer/fill.js';
import { optionsOf } from '../viewer/options.js';
import type { Viewer } from '../viewer/viewer.js';
import { FILTER } from './filter-pickers.js';
import type { Picker } from './view.js';

/** What a viewer has picked. */
export interface Picks {
  rangeSeconds?: number;
  variables?: Record<string, string[]>;
  filters?: Record<string, string[]>;
}

const RANGE = 'range';
const VARIABLE = 'var-';
const RANGES = ['5m', '15m', '30m', '1h', '3h', '6h', '12h', '24h', '48h', '7d', '14d', '30d'];
const LONGEST_RANGE_SECONDS = 10 * 365 * 86_400;

/** Reads `?range=6h&var-route=/pay&filter-metrics-env=prod`. A range that makes no sense leaves the dashboard's own. */
export function picksIn(query: URLSearchParams): Picks {
  const under = (prefix: string): Record<string, string[]> => {
    const keys = [...query.keys()].filter((key) => key.startsWith(prefix));
    return Object.fromEntries(keys.map((key) => [key.slice(prefix.length), query.getAll(key)]));
  };
  const seconds = parseDuration(query.get(RANGE) ?? '') ?? 0;
  return {
    rangeSeconds:
      seconds >= 1 && seconds <= LONGEST_RANGE_SECONDS ? Math.round(seconds) : undefined,
    variables: under(VARIABLE),
    filters: under(FILTER),
  };
}

export async function pickersOf(viewer: Viewer, dashboard: Dashboard): Promise<Picker[]> {
  const variables = await Promise.all(
    viewer.variables.map(async (variable) => {
      const { displayName, displayType } = valueAt(dashboard, variable.pointer) as VariableV2;
      return displayType?.endsWith('NOTHING')
        ? []
        : [await variablePicker(viewer, variable, displayName || variable.name)];
    }),
  );
  return [rangePicker(viewer, dashboard), ...variables.flat()];
}

function rangePicker(viewer: Viewer, { absoluteTimeFrame }: Dashboard): Picker {
  const current = absoluteTimeFrame ? 'fixed' : formatDuration(secondsIn(viewer.rangeOf()));
  const options = [...new Set([current, ...RANGES])].sort(
    (a, b) => (parseDuration(a) ?? 0) - (parseDuration(b) ?? 0),
  );
  return { parameter: RANGE, label: 'Time range', kind: 'one', options, selected: [current] };
}

async function variablePicker(viewer: Viewer, variable: Variable, label: string): Promise<Picker> {
  const { name, type, source, offersAll } = variable;
  let problem: string | undefined;
  const options = await optionsOf(viewer, variable).catch((error: unknown) => {
    if (!(error instanceof CxError)) throw error;
    problem = error.message;
    return [];
  });
  const offered = options.map(({ value }) => value);
  const { all, values } = await bind(viewer, variable, () => Promise.resolve(offered), true);
  const selected = all ? ['All'] : values;
  return {
    parameter: VARIABLE + name,
    label,
    kind: source.kind === 'other' ? 'text' : type === 'multi' ? 'many' : 'one',
    options: [
      ...new Set([...(type === 'multi' && offersAll ? ['All'] : []), ...offered, ...selected]),
    ],
    labels: new Map(options.map((option) => [option.value, option.label])),
    selected,
    problem,
  };
}

import type { Client } from '../coralogix/client.js';
import { instantQuery } from '../coralogix/metrics.js';
import type { Behaviour, Metric } from '../telemetry/snapshot.js';
import { unlessRefused } from './refusals.js';
import { selectorOf } from './survey.js';

/** Hours in long steps show what moves slowly; minutes in short steps cover a service that has just started. */
const WINDOWS = ['3h:5m', '10m:10s'];
const NAME_LABEL = 'cx_metric_name';
/** A level may step up once or twice without being a count. */
const FEWEST_RISES = 3;
/** A count falls only at a restart. One that is named like a count gets more benefit of the doubt. */
const MOST_FALLS = { named: 0.25, unnamed: 0.05 };

type Tally = Map<string, number>;

/** Adds how each metric behaves, in four requests. Undefined if the server refuses them. */
export async function withBehaviour(
  client: Client,
  metrics: Metric[],
  time: Date,
): Promise<Metric[] | undefined> {
  const watched = metrics.filter(({ partial }) => !partial);
  if (watched.length === 0) return metrics;
  const series = seriesOf(watched);
  const [changes, falls] = await Promise.all([
    tally(client, 'changes', series, time),
    tally(client, 'resets', series, time),
  ]);
  if (!changes || !falls) return undefined;
  return metrics.map((metric) => {
    const name = tellingName(metric);
    const changed = changes.get(name);
    const behaviour =
      changed === undefined ? undefined : behaviourOf(metric, changed, falls.get(name) ?? 0);
    return behaviour ? { ...metric, behaviour } : metric;
  });
}

const tellingName = ({ name, series }: Metric): string =>
  series.find((each) => each === `${name}_count`) ?? series[0] ?? name;

/** Functions drop a series' name, so it is copied to a label first. */
function seriesOf(metrics: Metric[]): string {
  const byScope = new Map<string, Metric[]>();
  for (const metric of metrics) {
    const key = selectorOf(metric);
    byScope.set(key, [...(byScope.get(key) ?? []), metric]);
  }
  return [...byScope.values()]
    .map((group) => selectorOf(group[0] ?? { match: {} }, group.map(tellingName)))
    .map((selector) => `label_replace(${selector}, "${NAME_LABEL}", "$1", "__name__", "(.+)")`)
    .join(' or ');
}

async function tally(
  client: Client,
  counter: 'changes' | 'resets',
  series: string,
  time: Date,
): Promise<Tally | undefined> {
  const answers = await Promise.all(
    WINDOWS.map((window) => {
      const query = `sum by (${NAME_LABEL}) (${counter}((${series})[${window}]))`;
      return unlessRefused(instantQuery(client, query, time));
    }),
  );
  const totals: Tally = new Map();
  for (const answer of answers) {
    if (!answer) return undefined;
    for (const { metric, value } of answer) {
      const name = metric[NAME_LABEL] ?? '';
      totals.set(name, (totals.get(name) ?? 0) + Number(value?.[1]));
    }
  }
  return totals;
}

function behaviourOf(
  { type, idle }: Metric,
  changes: number,
  falls: number,
): Behaviour | undefined {
  if (changes === 0) return idle ? 'zero' : 'constant';
  const isNamedCount = type !== 'gauge';
  if (falls > changes * MOST_FALLS[isNamedCount ? 'named' : 'unnamed']) return 'moving';
  return isNamedCount || changes - falls >= FEWEST_RISES ? 'rising' : undefined;
}

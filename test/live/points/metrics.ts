import {
  instantQuery,
  labelNames,
  labelValues,
  metricNames,
  rangeQuery,
} from '../../../src/coralogix/metrics.js';
import { MOST_METRICS, MOST_RESULTS, searchMetrics } from '../../../src/coralogix/search.js';
import { findSlos, SLOS } from '../../../src/coralogix/slos.js';
import { objectsIn } from '../../../src/util/json.js';
import { withBehaviour } from '../../../src/discover/behaviour.js';
import { selectorText } from '../../../src/promql/strings.js';
import { rangeEndingAt } from '../../../src/util/duration.js';
import { LOOK_BACK_SECONDS } from '../../../src/verify/metric-names.js';
import { cannotTell, found, outcome, outcomes, refusalOf, yesOrNo, type Point } from '../point.js';

const INVENTED = 'cx_dashboards_invented_metric';
const NOW = new Date();
const RECENT = rangeEndingAt(NOW, 900);
const WIDE = rangeEndingAt(NOW, LOOK_BACK_SECONDS);

/** `up` is small where it exists. */
async function someMetric(client) {
  const names = await metricNames(client, RECENT);
  return names.includes('up') ? 'up' : (names[0] ?? cannotTell('The team has no recent metric.'));
}

export const METRICS_POINTS: Point[] = [
  {
    doubt: 'Whether broken PromQL gets a 400 or 422 with a reason',
    handling: 'Call that `fail`, and any other error `unchecked`',
    failsIf: 'It is accepted',
    async ask({ client }) {
      const refusal = await refusalOf(instantQuery(client, 'sum(', NOW));
      return found(`It was ${outcome(refusal)}.`, refusal !== undefined);
    },
  },
  {
    doubt: 'Whether an unknown metric gives an empty success',
    handling: 'Look every name up, whatever the query answers',
    ask: async ({ client }) =>
      found(`It was ${outcome(await refusalOf(instantQuery(client, INVENTED, NOW)))}.`),
  },
  {
    doubt: 'Whether label lookups obey `match[]`, and take a range of 30 days',
    handling: 'Confirm metrics and labels with them',
    failsIf: 'A real metric is not found, or an invented one has labels or values',
    async ask({ client }) {
      const metric = await someMetric(client);
      const isFound = (await labelValues(client, '__name__', selectorText(metric), WIDE)).includes(
        metric,
      );
      const strays = [
        ...(await labelValues(client, '__name__', INVENTED, WIDE)),
        ...(await labelNames(client, INVENTED, WIDE)),
      ].length;
      const text = `A real metric is found: ${yesOrNo(isFound)}. Names for an invented one: ${strays}.`;
      return found(text, isFound && strays === 0);
    },
  },
  {
    doubt: 'Whether a subquery may read `__name__` through `label_replace`',
    handling: '`discover` learns from it how metrics behave; a refusal is a gap, and names decide',
    async ask({ client }) {
      const name = await someMetric(client);
      const metric = { name, type: 'gauge' as const, series: [name], match: {}, labels: {} };
      const watched = await withBehaviour(client, [metric], NOW);
      return found(
        watched ? `${name} is ${watched[0]?.behaviour ?? 'unclear'}.` : 'It was refused.',
      );
    },
  },
  {
    doubt: 'Whether a query may be sent by POST',
    handling: 'Use it only past 7,000 characters; a missing route is `unchecked`',
    failsIf: 'A sound long query is refused',
    async ask({ client }) {
      const refusal = await refusalOf(
        instantQuery(client, `${INVENTED}{a="${'a'.repeat(7000)}"}`, NOW),
      );
      return found(`It was ${outcome(refusal)}.`, !refusal);
    },
  },
  {
    doubt: `Whether the search for metrics by meaning takes a limit of ${MOST_RESULTS}`,
    handling:
      'Ask for that many only in `metrics search --description --service`, and show a refusal',
    failsIf: `It takes a limit of ${MOST_METRICS} and refuses that one`,
    async ask({ client }) {
      const search = (limit: number) => searchMetrics(client, 'requests', limit);
      if (await refusalOf(search(MOST_METRICS))) cannotTell('The usual search is refused too.');
      const wide = search(MOST_RESULTS);
      const refusal = await refusalOf(wide);
      if (refusal) return found(`It was ${outcome(refusal)}.`, false);
      return found(`It was accepted. Matches: ${(await wide).length}.`);
    },
  },
  {
    doubt: 'Whether the server takes `rate(x)` or `sum(x[5m])`',
    handling: 'Warn; `verify` decides',
    ask: ({ client }) =>
      outcomes([`rate(${INVENTED})`, `sum(${INVENTED}[5m])`], (query) =>
        instantQuery(client, query, NOW),
      ),
  },
  {
    doubt: 'Whether every SLO, including one made from APM, is listed with its PromQL',
    handling: 'Refuse one without it',
    async ask({ client }) {
      const { slos } = await client.json({ method: 'GET', path: SLOS });
      const ids = objectsIn(slos).map(({ id }) => String(id));
      if (ids.length === 0) cannotTell('The team has no SLO.');
      return outcomes(ids.slice(0, 10), (id) => findSlos(client, [id]));
    },
  },
  {
    doubt: 'How Coralogix judges a window of an SLO, and counts events over its period',
    handling: 'Call a window good if each minute is, and take the increase of each counter',
    byHand: 'Scaffold with `--slo` for one SLO of each kind, and compare with the SLO Center',
  },
  {
    doubt: 'Whether `last_over_time` and `timestamp` tell when a series last had a sample',
    handling: 'Say from them when a metric stopped',
    failsIf: 'They call a live metric stopped',
    async ask({ client }) {
      const selector = selectorText(await someMetric(client));
      const current = await instantQuery(client, `count(${selector})`, NOW);
      if (current.length === 0) cannotTell('The metric that was picked has no sample now.');
      const [present] = await instantQuery(client, `count(last_over_time(${selector}[900s]))`, NOW);
      const [times] = await rangeQuery(client, `max(timestamp(${selector}))`, RECENT, '60s');
      const age = Math.round(NOW.getTime() / 1000 - Number(times?.values.at(-1)[1]));
      return found(
        `Present: ${yesOrNo(!!present)}. The last sample is ${age} s old.`,
        !!present && age <= 900,
      );
    },
  },
  {
    doubt:
      'How the metrics of an OpenTelemetry receiver are named, and which of its resource attributes become labels',
    handling:
      'In recipes, accept a unit as a symbol, as a word or left out. Leave out a widget whose label is missing',
    byHand: "Send the `hostmetrics` and `haproxy` receivers' metrics, and run `scaffold`",
  },
];

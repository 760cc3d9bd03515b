import type { Labels, Samples, StoredSeries } from '../../promql/engine/series.js';
import {
  dailyLoad,
  drift,
  ENVIRONMENTS,
  HISTORY_MS,
  MINUTE,
  seedOf,
  SERVICES,
  type Endpoint,
  type EnvironmentName,
  type Incident,
} from './model.js';

const SCRAPE_MS = 30_000;
const BUCKETS = [0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, Infinity];
const TIMEOUT_SECONDS = 4;
const MIB = 2 ** 20;

type Signal = (time: number) => number;

/** Makes series whose samples are worked out when first read, and added to as time passes. */
class Scraper {
  readonly series: StoredSeries[] = [];
  private readonly times: number[];

  constructor(openedAt: number) {
    this.times = [Math.floor((openedAt - HISTORY_MS) / SCRAPE_MS) * SCRAPE_MS];
  }

  gauge(name: string, labels: Labels, signal: Signal): void {
    const values: number[] = [];
    this.series.push({
      labels: { __name__: name, ...labels },
      samples: () => this.extend(values, signal),
    });
  }

  /** `grain` is the smallest step that the counter shows. */
  counter(name: string, labels: Labels, perSecond: Signal, grain = 1): void {
    let total = 0;
    this.gauge(
      name,
      labels,
      (time) => Math.floor((total += (perSecond(time) * SCRAPE_MS) / 1000) / grain) * grain,
    );
  }

  private extend(values: number[], signal: Signal): Samples {
    const { times } = this;
    for (
      let time = (times.at(-1) ?? 0) + SCRAPE_MS, now = Date.now();
      time <= now;
      time += SCRAPE_MS
    ) {
      times.push(time);
    }
    while (values.length < times.length) values.push(signal(times[values.length] ?? 0));
    return { times, values };
  }
}

export function shopMetrics(incident: Incident): StoredSeries[] {
  const scraper = new Scraper(incident.openedAt);
  for (const env of Object.keys(ENVIRONMENTS) as EnvironmentName[]) {
    for (const [service, endpoints] of Object.entries(SERVICES)) {
      for (const endpoint of endpoints) addEndpoint(scraper, incident, service, env, endpoint);
      addProcesses(scraper, incident, service, env);
    }
    addQueue(scraper, incident, env);
  }
  return scraper.series;
}

function addEndpoint(
  scraper: Scraper,
  incident: Incident,
  service: string,
  env: EnvironmentName,
  endpoint: Endpoint,
): void {
  const { route, method, traffic, latency } = endpoint;
  const labels = { service, env, route, method };
  const seed = seedOf(service + env + route);
  const requests: Signal = (time) =>
    traffic * ENVIRONMENTS[env] * dailyLoad(time) * (1 + 0.1 * drift(seed, time, 25 * MINUTE));
  const timedOut: Signal = (time) => incident.failureShare(endpoint, env, time);
  const median: Signal = (time) =>
    latency * (0.8 + 0.2 * dailyLoad(time) + 0.12 * drift(seed + 1, time, 40 * MINUTE));

  const shares: Record<string, Signal> = {
    [method === 'GET' ? 404 : 400]: (time) => 0.012 + 0.005 * drift(seed + 2, time, 30 * MINUTE),
    500: (time) => 0.0015 + 0.001 * drift(seed + 3, time, 20 * MINUTE),
    ...(endpoint.usesGateway && { 504: timedOut }),
  };
  const failures = Object.values(shares);
  shares[200] = (time) => failures.reduce((left, share) => left - share(time), 1);
  for (const [status, share] of Object.entries(shares)) {
    scraper.counter(
      'http_requests_total',
      { ...labels, status },
      (time) => requests(time) * share(time),
    );
  }

  const name = 'http_request_duration_seconds';
  for (const bound of BUCKETS) {
    // A log-logistic spread: half are faster than the median, and the tail is long.
    const share: Signal = (time) =>
      (1 - timedOut(time)) / (1 + (median(time) / bound) ** 3) +
      (bound >= TIMEOUT_SECONDS ? timedOut(time) : 0);
    scraper.counter(
      `${name}_bucket`,
      { ...labels, le: bound === Infinity ? '+Inf' : String(bound) },
      (time) => requests(time) * (bound === Infinity ? 1 : share(time)),
    );
  }
  scraper.counter(`${name}_count`, labels, requests);
  scraper.counter(
    `${name}_sum`,
    labels,
    (time) =>
      requests(time) *
      ((1 - timedOut(time)) * 1.2 * median(time) + timedOut(time) * TIMEOUT_SECONDS),
    2 ** -10,
  );
}

function addProcesses(
  scraper: Scraper,
  incident: Incident,
  service: string,
  env: EnvironmentName,
): void {
  const strain: Signal = (time) => (service === 'catalog' ? 0 : incident.strength(env, time));
  for (let replica = 0; replica < (env === 'prod' ? 2 : 1); replica++) {
    const labels = { service, env, pod: `${service}-${env}-${replica}` };
    const wobble = (time: number, salt: number): number =>
      drift(seedOf(labels.pod) + salt, time, 35 * MINUTE);
    const load: Signal = (time) => ENVIRONMENTS[env] * dailyLoad(time);
    scraper.gauge('up', labels, () => 1);
    scraper.counter(
      'process_cpu_seconds_total',
      labels,
      (time) => 0.02 + 0.3 * load(time) * (1 + 0.1 * wobble(time, 0)) + 0.15 * strain(time),
      2 ** -7,
    );
    scraper.gauge('process_resident_memory_bytes', labels, (time) =>
      Math.round((180 + 60 * load(time) + 12 * wobble(time, 1) + 140 * strain(time)) * MIB),
    );
    scraper.gauge('go_goroutines', labels, (time) =>
      Math.round(40 + 50 * load(time) + 6 * wobble(time, 2) + 420 * strain(time)),
    );
    scraper.gauge('db_connections_in_use', labels, (time) =>
      Math.round(2 + 8 * load(time) + wobble(time, 3) + 18 * strain(time)),
    );
  }
}

function addQueue(scraper: Scraper, incident: Incident, env: EnvironmentName): void {
  const labels = { service: 'checkout', env, queue: 'orders' };
  const { start, end } = incident;
  // It fills through the incident, and someone replays it in the hour after.
  const backlog: Signal = (time) =>
    env === 'prod'
      ? Math.max(0, Math.min((time - start) / (end - start), 1 - (time - end) / (60 * MINUTE)))
      : 0;
  scraper.counter(
    'queue_messages_processed_total',
    labels,
    (time) => 4.8 * ENVIRONMENTS[env] * dailyLoad(time) * (1 - 0.45 * incident.strength(env, time)),
  );
  scraper.gauge('queue_depth', labels, (time) =>
    Math.round(
      ENVIRONMENTS[env] * (14 + 6 * drift(11, time, 10 * MINUTE)) * dailyLoad(time) +
        260 * incident.strength(env, time),
    ),
  );
  scraper.gauge('dead_letter_queue_depth', { ...labels, queue: 'orders-dlq' }, (time) =>
    Math.round(1900 * backlog(time)),
  );
}

import type { Metric } from '../telemetry/snapshot.js';
import { labelLike, metricLike, replicaLabel, type RecipeChoice } from './recipe-choice.js';

const DEAD = /dead_?letter|dlq|dlx/i;
const DEPTHS = [
  /queue_(depth|size|length|messages(_ready)?)$/,
  /(consumer|consumergroup)_?(group_)?lag$/,
  /(messages_visible|backlog)/,
];
const CONNECTIONS = [
  /^hikaricp_connections_active$/,
  /(db|sql|jdbc|pg|pool).*connections?_(in_use|active|usage|count)$/,
  /(db|sql).*(in_use|open)_connections$/,
];

/** Recipes for fixed names. Each needs one metric to be there, and gives that metric's labels to the rest. */
const RUNTIMES: { use: string; signs: RegExp[]; rank: number; names?: Record<string, RegExp> }[] = [
  { use: 'host', signs: [/^node_cpu_seconds_total$/], rank: 85 },
  {
    use: 'kubernetes',
    signs: [
      /^container_memory_working_set_bytes$/,
      /^kube_pod_container_status_restarts_total$/,
      /^k8s_pod_memory_working_set/,
    ],
    rank: 62,
    names: {
      cpu: /^(k8s_pod|container)_cpu_(usage_seconds|time(_s|_seconds)?)_total$/,
      memory: /^(container|k8s_pod)_memory_working_set/,
      restarts: /^kube_pod_container_status_restarts_total$|^k8s_container_restarts/,
    },
  },
  {
    use: 'process',
    signs: [/^process_resident_memory_bytes$/, /^process_cpu_seconds_total$/],
    rank: 60,
  },
  {
    use: 'jvm',
    signs: [/^jvm_memory_(used|bytes_used)/],
    rank: 58,
    names: {
      memory: /^jvm_memory_(used(_bytes|_By)?|bytes_used)$/,
      gc: /^jvm_gc_(pause|duration|collection)_(seconds|s)$/,
      threads: /^jvm_(threads_live(_threads)?|threads_current|thread_count)/,
    },
  },
  {
    use: 'nodejs',
    signs: [/^nodejs_/, /^v8js_/],
    rank: 58,
    names: {
      lag: /^nodejs_eventloop_(lag|delay)_p99/,
      heap: /^nodejs_heap_size_used_bytes$|^v8js_memory_heap_used/,
    },
  },
  { use: 'go', signs: [/^go_goroutines$/], rank: 45 },
];

export function resourceRecipes(metrics: Metric[]): RecipeChoice[] {
  const gauges = metrics.filter(({ type, name }) => type === 'gauge' && !name.startsWith('node_'));
  const queueOf = (metric: Metric): string | undefined =>
    labelLike(metric, /queue|topic|destination|subscription/);
  const simple = (
    use: string,
    rank: number,
    metric: Metric | undefined,
    by?: string,
    match = metric?.match,
  ): RecipeChoice[] =>
    metric
      ? [
          {
            use,
            rank,
            topic: use === 'dead-letters' ? 'errors' : 'saturation',
            with: { metric: metric.name, match, by: by ?? replicaLabel(metric) },
          },
        ]
      : [];

  const depth = metricLike(
    gauges.filter(({ name, idle }) => !DEAD.test(name) && !idle),
    ...DEPTHS,
  );
  const queue = depth && queueOf(depth);
  // A dead-letter queue has a metric of its own, or is one value of the queue label.
  const deadQueues =
    (queue ? depth.labels[queue]?.values : undefined)?.filter((value) =>
      DEAD.test(value.replaceAll('-', '_')),
    ) ?? [];
  const dead = metricLike(gauges, DEAD);
  const pool = metricLike(gauges, ...CONNECTIONS);
  const picks = [
    ...(dead ? simple('dead-letters', 75, dead, queueOf(dead)) : []),
    ...(!dead && queue && deadQueues.length > 0
      ? [
          {
            use: 'dead-letters',
            rank: 75,
            with: { metric: depth.name, match: { ...depth.match, [queue]: deadQueues }, by: queue },
          },
        ]
      : []),
    ...simple('queue', 70, depth, queue),
    ...simple('database', 64, pool, pool && labelLike(pool, /^(state|pool(_name)?)$/)),
    ...RUNTIMES.flatMap((runtime) => runtimePick(runtime, metrics)),
  ];
  // An exporter's own process is not what a machine's dashboard is about.
  return picks.some(({ use }) => use === 'host')
    ? picks.filter(({ use }) => use !== 'process' && use !== 'go')
    : picks;
}

function runtimePick(
  { use, signs, rank, names = {} }: (typeof RUNTIMES)[number],
  metrics: Metric[],
): RecipeChoice[] {
  const sign = metricLike(metrics, ...signs);
  if (!sign) return [];
  const found = Object.entries(names).map(
    ([parameter, pattern]) => [parameter, metricLike(metrics, pattern)?.name] as const,
  );
  const area = use === 'jvm' && { area: labelLike(sign, /^area$/, /type$/) };
  return [
    {
      use,
      rank,
      topic: 'saturation',
      with: { match: sign.match, by: replicaLabel(sign), ...Object.fromEntries(found), ...area },
    },
  ];
}

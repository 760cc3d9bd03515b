import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { snapshotOf } from '../support/snapshots.js';

const named = (names, rest) =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => ({ name, type: name.endsWith('_total') ? 'counter' : 'gauge', ...rest }));

const ofInstance = (names, labels = {}, rest = {}) =>
  named(names, { labels: { instance: ['a', 'b'], ...labels }, ...rest });

/** Each widget's queries, by its title. */
function scaffolded(metrics) {
  const { sections } = parse(scaffoldPlan(snapshotOf(metrics)));
  return Object.fromEntries(
    sections
      .flatMap(({ widgets }) => widgets)
      .map((widget) => [
        widget.title,
        (widget.queries ?? [widget]).map(({ promql }) => promql).join('\n'),
      ]),
  );
}

const expectTitles = (widgets, titles) =>
  expect(Object.keys(widgets).sort()).toEqual(titles.split(/,\s+/).sort());

describe('a Kubernetes workload', () => {
  const ofPods = (names, labels = {}) =>
    named(names, {
      match: {},
      matchRegex: { pod: 'api-.*' },
      labels: { namespace: ['shop'], pod: ['api-1', 'api-2'], ...labels },
    });
  const container = { container: ['app'] };
  const pods = [
    ...ofPods(
      `container_cpu_usage_seconds_total container_memory_working_set_bytes container_memory_rss
       container_cpu_cfs_periods_total container_cpu_cfs_throttled_periods_total
       kube_pod_container_status_restarts_total`,
      container,
    ),
    ...ofPods('kube_pod_container_resource_limits kube_pod_container_resource_requests', {
      ...container,
      resource: ['cpu', 'memory'],
    }),
    ...ofPods('container_network_receive_bytes_total container_network_transmit_bytes_total'),
    ...ofPods('kube_pod_status_phase', { phase: ['Pending', 'Running'] }),
  ];
  const widgets = scaffolded([
    ...pods,
    ...named('kube_deployment_spec_replicas kube_deployment_status_replicas_available', {
      match: { deployment: 'api' },
    }),
    ...named(
      'kube_horizontalpodautoscaler_status_current_replicas kube_horizontalpodautoscaler_spec_max_replicas',
      { match: { horizontalpodautoscaler: 'api' } },
    ),
  ]);

  it('gets its own widgets and no others', () => {
    expectTitles(
      widgets,
      `Up, Missing replicas, Restarts, OOM kills, Memory of limit, Replicas, Autoscaling, Pods not running,
       Network traffic per second, CPU, Memory, CPU throttling, Waiting containers, Restarts by pod`,
    );
  });

  it('is up by its replicas', () => {
    expect(widgets.Up).toContain('kube_deployment_spec_replicas{deployment="api"}');
  });

  it('watches for reasons that no container has had yet, in its own pods only', () => {
    expect(widgets['OOM kills']).toMatch(/last_terminated_reason\{[^}]*pod=~"api-\.\*"/);
    expect(widgets['Waiting containers']).toContain('waiting_reason{pod=~"api-.*"}');
  });

  it('does not watch for them without kube-state-metrics', () => {
    const cadvisor = scaffolded(pods.filter(({ name }) => name.startsWith('container_')));
    expect(cadvisor).not.toHaveProperty('OOM kills');
    expect(cadvisor).not.toHaveProperty('Waiting containers');
  });

  it('may be a StatefulSet', () => {
    const replicas = named('kube_statefulset_replicas kube_statefulset_status_replicas_ready');
    expect(scaffolded(replicas).Up).toContain('kube_statefulset_status_replicas_ready');
  });

  it.each([
    { bytes: '_By', pod: '__pod_', restart: '__restart_' },
    { bytes: '_bytes', pod: '', restart: '' },
  ])('may be watched by OpenTelemetry, with $bytes', ({ bytes, pod, restart }) => {
    const labels = {
      k8s_namespace_name: ['shop'],
      k8s_pod_name: ['api-1'],
      k8s_container_name: ['app'],
      direction: ['receive'],
    };
    const names = `k8s_deployment_available${pod} k8s_deployment_desired${pod} k8s_hpa_current_replicas${pod}
      k8s_container_restarts${restart} k8s_container_ready k8s_container_memory_limit${bytes}
      container_memory_working_set${bytes} k8s_pod_memory_working_set${bytes}
      k8s_pod_cpu_time_seconds_total k8s_pod_network_io${bytes}_total`;
    expectTitles(
      scaffolded(named(names, { labels })),
      `Up, Missing replicas, Restarts, Memory of limit, Replicas, Autoscaling, CPU, Memory,
       Containers not ready, Restarts by pod, Network traffic per second`,
    );
  });
});

describe('Spring Boot', () => {
  const requests = { uri: ['/pay', '/actuator/health'], status: ['200', '500'] };
  const widgets = scaffolded([
    ...ofInstance('http_server_requests_seconds', requests, { type: 'summary', unit: 'seconds' }),
    ...ofInstance('http_server_requests_seconds_max', requests),
    ...ofInstance('jvm_memory_used_bytes jvm_memory_max_bytes', { area: ['heap', 'nonheap'] }),
    ...ofInstance('jvm_gc_pause_seconds', {}, { type: 'summary' }),
    ...ofInstance(
      'hikaricp_connections_active hikaricp_connections_pending hikaricp_connections_max',
      { pool: ['main'] },
    ),
    ...ofInstance('logback_events_total', { level: ['info', 'error'] }),
    ...ofInstance(
      `up jvm_threads_live_threads process_cpu_usage process_files_open_files process_files_max_files
         process_start_time_seconds disk_free_bytes disk_total_bytes system_cpu_count`,
    ),
  ]);

  it.each([
    'Mean latency',
    'Slowest request',
    'Database pool in use',
    'Errors and warnings logged',
    'Heap',
    'CPU',
    'Open files',
    'Restarts',
  ])('shows %s', (title) => {
    expect(widgets).toHaveProperty(title);
  });

  it('shows threads that wait for a connection', () => {
    expect(widgets['Database connections']).toContain('hikaricp_connections_pending');
  });

  it('takes no rate of a disk', () => {
    expect(widgets['Disk space']).toContain('disk_total_bytes');
    expect(Object.values(widgets).join()).not.toContain('rate(disk');
  });
});

it.each([
  [
    'Python',
    ofInstance(
      `python_info python_gc_collections_total python_gc_objects_collected_total process_cpu_seconds_total
       process_resident_memory_bytes process_open_fds process_max_fds process_start_time_seconds`,
      { generation: ['0', '2'] },
    ),
    'Up, Restarts, CPU, Memory, Open files, Garbage collections',
  ],
  [
    'Python with OpenTelemetry',
    ofInstance(
      `process_runtime_cpython_cpu_time_seconds_total process_runtime_cpython_memory_bytes
       process_runtime_cpython_thread_count process_runtime_cpython_gc_count_bytes_total system_memory_usage_bytes`,
      { type: ['rss', 'user'] },
    ),
    'Up, CPU, Memory, Threads',
  ],
  [
    '.NET 9',
    ofInstance(
      `dotnet_gc_collections_total dotnet_gc_pause_time_seconds_total dotnet_gc_last_collection_heap_size_By
       dotnet_thread_pool_queue_length_total dotnet_exceptions_total dotnet_process_cpu_time_seconds_total
       dotnet_process_memory_working_set_By dotnet_jit_compiled_methods_total`,
    ),
    'Up, CPU, Memory, Exceptions, Thread pool, Heap, Time paused for GC, Garbage collections',
  ],
  [
    '.NET with prometheus-net',
    ofInstance(
      `dotnet_collection_count_total dotnet_total_memory_bytes system_runtime_threadpool_queue_length
       system_runtime_exception_count_total process_cpu_seconds_total process_working_set_bytes`,
    ),
    'Up, CPU, Memory, Exceptions, Thread pool, Heap, Garbage collections',
  ],
  [
    '.NET with dotnet-monitor',
    ofInstance(
      `up systemruntime_working_set_bytes systemruntime_cpu_usage_ratio systemruntime_gen_0_size_bytes
       microsoftaspnetcorehosting_total_requests microsoftaspnetcorehosting_failed_requests
       microsoftaspnetcorehosting_requests_per_second`,
    ),
    'Up, Success rate, Request rate, Error rate, Traffic, CPU, Memory',
  ],
  [
    'Node.js with OpenTelemetry',
    ofInstance(
      `nodejs_eventloop_delay_p99 nodejs_eventloop_time_total v8js_memory_heap_used
       v8js_memory_heap_space_size v8js_resource_active`,
      { nodejs_eventloop_state: ['active', 'idle'] },
    ),
    'Up, Event loop lag, Event loop busy, Heap, Active handles',
  ],
  [
    'Go with OpenTelemetry',
    ofInstance('process_runtime_go_goroutines process_runtime_go_mem_heap_inuse_bytes'),
    'Up, Goroutines, Heap',
  ],
])('gives %s its own widgets and no others', (_, metrics, titles) => {
  expectTitles(scaffolded(metrics), titles);
});

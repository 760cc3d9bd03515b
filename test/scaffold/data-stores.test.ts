import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { snapshotOf } from '../support/snapshots.js';

const metric = (name, labels = {}, rest = {}) => ({
  name,
  type: name.endsWith('_total') ? 'counter' : 'gauge',
  labels: { instance: ['a'], ...labels },
  ...rest,
});
const metrics = (...names) => names.map((name) => metric(name));
const widgetsFor = (all) =>
  parse(scaffoldPlan(snapshotOf(all))).sections.flatMap(({ widgets }) => widgets);
const titled = (all, title) => widgetsFor(all).find((widget) => widget.title === title);

const EXPORTER = metrics('up', 'go_goroutines', 'process_cpu_seconds_total');

describe.each([
  {
    recipe: 'redis',
    has: [
      ...EXPORTER,
      ...metrics('redis_up', 'redis_evicted_keys_total', 'redis_replication_backlog_bytes'),
      metric('redis_connected_clients'),
      metric('redis_commands_failed_calls_total', { cmd: ['get'] }),
    ],
    shows: ['Up', 'Command errors per second', 'Keys removed per second', 'Clients'],
  },
  {
    recipe: 'redis-otel',
    has: metrics('redis_clients_connected__client_', 'redis_memory_used_By', 'redis_commands'),
    shows: ['Up', 'Memory', 'Clients'],
  },
  {
    recipe: 'postgresql',
    has: [
      ...EXPORTER,
      ...metrics('pg_up', 'pg_stat_database_numbackends', 'pg_settings_max_connections'),
      ...metrics('pg_settings_work_mem_bytes', 'pg_stat_checkpointer_num_requested_total'),
    ],
    shows: ['Up', 'Connections of limit', 'Connections', 'Checkpoints in the last 15 minutes'],
  },
  {
    recipe: 'postgresql-otel',
    has: [
      metric('postgresql_backends_1', { db_namespace: ['shop'] }),
      metric('postgresql_db_size_By', { db_namespace: ['shop'] }),
      metric('postgresql_connection_max__connections_'),
    ],
    shows: ['Up', 'Connections of limit', 'Connections', 'Database size'],
  },
  {
    recipe: 'mysql',
    has: [
      ...EXPORTER,
      ...metrics('mysql_up', 'mysql_slave_status_seconds_behind_source'),
      ...metrics('mysql_global_variables_back_log', 'mysql_global_status_questions'),
    ],
    shows: ['Up', 'Queries', 'Replication lag'],
  },
  {
    recipe: 'mysql-otel',
    has: [metric('mysql_threads', { kind: ['connected'] }), metric('mysql_uptime_s_total')],
    shows: ['Up', 'Open connections', 'Restarts', 'Connections'],
  },
  {
    recipe: 'memcached',
    has: [
      ...EXPORTER,
      ...metrics('memcached_up', 'memcached_limit_bytes', 'memcached_slab_chunk_size_bytes'),
      metric('memcached_commands_total', { command: ['get'], status: ['hit', 'miss'] }),
    ],
    shows: ['Up', 'Hit ratio', 'Commands', 'Commands per second', 'Hits and misses per second'],
  },
  {
    recipe: 'memcached-otel',
    has: metrics('memcached_connections_current', 'memcached_evictions__evictions__total'),
    shows: ['Up', 'Evictions', 'Evictions per second', 'Connections'],
  },
])('the recipe $recipe', ({ has, shows }) => {
  it('shows its own widgets and no others', () => {
    expect(widgetsFor(has).map(({ title }) => title)).toEqual(shows);
  });
});

describe("Redis's memory limit", () => {
  const redis = (limit) => [
    ...metrics('redis_up', 'redis_connected_clients', 'redis_memory_used_bytes'),
    metric('redis_memory_max_bytes', {}, limit),
  ];
  const lines = (all) => titled(all, 'Memory').queries.map(({ name }) => name);

  it('stands beside the usage', () => {
    expect(lines(redis({}))).toEqual(['used', 'limit']);
    expect(titled(redis({}), 'Memory used of limit')).toBeDefined();
  });

  it('is left out when it is zero', () => {
    expect(lines(redis({ idle: true }))).toEqual(['used']);
    expect(titled(redis({ idle: true }), 'Memory used of limit')).toBeUndefined();
  });
});

it('does not take a service that reports on its stores for one of them', () => {
  const widgets = widgetsFor([
    ...metrics('redis_up', 'pg_up', 'mysql_up', 'memcached_up'),
    metric('http_requests_total', { status: ['200', '500'] }),
  ]);
  expect(widgets.map(({ title }) => title)).toContain('Success rate');
});

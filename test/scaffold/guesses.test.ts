import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { workspace } from '../support/cx.js';
import { snapshotOf } from '../support/snapshots.js';

const metric = (name, behaviour, more = {}) => ({
  name: `api_${name}`,
  type: name.endsWith('_total') ? 'counter' : 'gauge',
  ...(/_bytes/.test(name) && { unit: 'bytes' }),
  behaviour,
  idle: behaviour === 'zero',
  ...more,
});
const widgetsOf = (text) =>
  parse(text).sections.find(({ name }) => name === 'Internals')?.widgets ?? [];
const guesses = (...metrics) => widgetsOf(scaffoldPlan(snapshotOf([{ name: 'up' }, ...metrics])));
const plain = ({ promql }) => promql.replace(/api_|\{job="api"\}|\[.*?\]/g, '');

describe('a metric that no recipe knows', () => {
  it.each([
    ['rows_fetched', 'rising', 'Rows fetched per second', 'sum(rate(rows_fetched))'],
    ['total_connections', 'rising', 'Total connections per second', 'sum(rate(total_connections))'],
    ['db_total_size_in_bytes', 'rising', 'DB total size', 'max(db_total_size_in_bytes)'],
    ['watchers_total', 'moving', 'Watchers', 'max(watchers_total)'],
    ['open_connections', 'moving', 'Open connections', 'sum(open_connections)'],
    ['replica_lag', 'moving', 'Replica lag', 'max(replica_lag)'],
    ['disk_free_bytes', 'moving', 'Disk free', 'min(disk_free_bytes)'],
    ['has_leader', 'constant', 'Has leader', 'min(has_leader)'],
  ])('draws %s, which is %s', (name, behaviour, title, query) => {
    const [widget] = guesses(metric(name, behaviour));
    expect(widget.title).toBe(title);
    expect(plain(widget)).toBe(query);
  });

  it.each([
    ['settings_work_mem_bytes', 'constant'],
    ['page_size_bytes', 'constant'],
    ['build_info', 'constant'],
    ['leader_id', 'moving'],
    ['partition_leader', 'moving'],
    ['current_revision', 'rising'],
    ['uptime_in_seconds', 'rising'],
    ['last_save_timestamp_seconds', 'rising'],
    ['exporter_scrapes_total', 'rising'],
    ['cluster_connections', 'zero'],
    ['exports_total', 'zero'],
  ])('leaves out %s, which is %s', (name, behaviour) => {
    expect(guesses(metric(name, behaviour))).toEqual([]);
  });

  it('does not add a subtotal to its parts', () => {
    const labels = { kind: ['all', ...'abcdefghijkl'] };
    const [widget] = guesses(metric('rows_total', 'rising', { labels }));
    expect(plain(widget)).toBe('sum by (kind) (rate(rows_total))');
  });

  it('shows twelve at most', () => {
    const names = [...'abcdefgh'].flatMap((part) => [
      metric(`${part}_jobs_total`, 'rising'),
      metric(`${part}_pending`, 'moving'),
      metric(`${part}_size`, 'moving'),
    ]);
    expect(guesses(...names).length).toBeLessThanOrEqual(12);
  });
});

describe('two metrics that belong together', () => {
  it.each([
    [
      [metric('page_hits', 'rising'), metric('page_misses', 'rising')],
      'sum(rate(page_hits)) / (sum(rate(page_hits)) + sum(rate(page_misses)) > 0)',
    ],
    [
      [metric('jobs_failed_total', 'rising'), metric('jobs_total', 'rising')],
      'sum(rate(jobs_failed_total)) / (sum(rate(jobs_total)) > 0)',
    ],
    [
      [metric('txn_rollback', 'rising'), metric('txn_commit', 'rising')],
      'sum(rate(txn_rollback)) / (sum(rate(txn_rollback)) + sum(rate(txn_commit)) > 0)',
    ],
    [
      [metric('memory_used_bytes', 'moving'), metric('memory_max_bytes', 'constant')],
      'max(memory_used_bytes / (memory_max_bytes > 0))',
    ],
  ])('become a share: %#', (metrics, query) => {
    expect(guesses(...metrics).map(plain)).toContain(query);
  });

  it.each([
    ['a limit of 0', metric('memory_max_bytes', 'zero')],
    ['a peak', metric('memory_max_bytes', 'moving')],
    ["another thing's limit", metric('disk_max_bytes', 'constant')],
  ])('are not usage and %s', (_, other) => {
    const widgets = guesses(metric('memory_used_bytes', 'moving'), other);
    expect(widgets.map(plain)).toEqual(['max(memory_used_bytes)']);
  });

  it('share a chart if they differ in direction', () => {
    const names = ['net_input_bytes_total', 'net_output_bytes_total'];
    const widgets = guesses(...names.map((name) => metric(name, 'rising')));
    expect(widgets.map(({ title }) => title)).toEqual(['Net input and output bytes per second']);
  });
});

it('scaffolds from a stored snapshot that has no behaviour', async () => {
  const snapshot = snapshotOf([
    { name: 'api_jobs_total', type: 'counter' },
    { name: 'api_pending' },
  ]);
  const { stdout } = await workspace({ 't.json': snapshot }).cx(
    'dashboards scaffold --telemetry t.json --yes --out -',
  );
  expect(widgetsOf(stdout).map(plain).sort()).toEqual(['max(pending)', 'sum(rate(jobs_total))']);
});

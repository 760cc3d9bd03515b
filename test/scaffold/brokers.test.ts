import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { snapshotOf } from '../support/snapshots.js';

/** Metrics that share their labels. As in `discover`, a name that ends in _total is a counter. */
const having = (labels, ...names) =>
  names.map((name) => ({
    name,
    type: name.endsWith('_total') ? 'counter' : 'gauge',
    labels: { instance: ['a', 'b'], ...labels },
  }));

function scaffolded(...groups) {
  const { sections } = parse(scaffoldPlan(snapshotOf(groups.flat())));
  const widgets = sections.flatMap((section) => section.widgets);
  return {
    titles: widgets.map(({ title }) => title),
    query: (title) => {
      const widget = widgets.find((each) => each.title === title);
      return widget.promql ?? widget.queries.map(({ promql }) => promql).join('\n');
    },
  };
}

const RUNTIME = having({}, 'up', 'process_resident_memory_bytes', 'go_goroutines');
const PARTITION = { topic: ['orders'], partition: ['0', '1'] };

describe('Kafka', () => {
  it("shows kafka_exporter's cluster and groups, and not the exporter itself", () => {
    const { titles, query } = scaffolded(
      RUNTIME,
      having({}, 'kafka_brokers'),
      having(PARTITION, 'kafka_topic_partition_leader', 'kafka_topic_partition_current_offset'),
      having({ ...PARTITION, consumergroup: ['billing'] }, 'kafka_consumergroup_lag'),
    );
    expect(titles).toEqual([
      'Up',
      'Largest lag',
      'Brokers',
      'Lag by consumer group',
      'Messages in',
    ]);
    expect(query('Up')).toContain('kafka_brokers{job="api"}');
    expect(query('Lag by consumer group')).toContain('sum by (consumergroup, topic)');
  });

  it.each(['', '_1', '_ratio'])("reads the receiver's names that end in '%s'", (unit) => {
    const { query } = scaffolded(
      having({}, 'kafka_brokers__brokers_'),
      having(PARTITION, `kafka_partition_current_offset${unit}`),
      having({ topic: ['orders'], group: ['billing'] }, `kafka_consumer_group_lag_sum${unit}`),
      having({ ...PARTITION, group: ['billing'] }, `kafka_consumer_group_lag${unit}`),
    );
    expect(query('Messages in')).toContain(`kafka_partition_current_offset${unit}{`);
    expect(query('Lag by consumer group')).toContain('sum by (group, topic)');
    expect(query('Lag by consumer group')).toContain(`kafka_consumer_group_lag${unit}{`);
  });

  it("keeps a consumer's own requests beside its lag", () => {
    const { titles } = scaffolded(
      having({ status: ['200', '500'] }, 'http_requests_total'),
      having(PARTITION, 'kafka_consumergroup_lag').map((metric) => ({
        ...metric,
        match: { consumergroup: 'api' },
      })),
    );
    expect(titles).toContain('Success rate');
    expect(titles).toContain('Lag by consumer group');
  });

  it("reads the JMX exporter's names with their capitals", () => {
    const { titles } = scaffolded(
      having({}, 'kafka_server_ReplicaManager_UnderReplicatedPartitions'),
      having({ request: ['Produce'] }, 'kafka_network_RequestMetrics_Requests_total'),
      having({ topic: ['orders'] }, 'kafka_server_BrokerTopicMetrics_BytesIn_total'),
    );
    expect(titles).toEqual(['Up', 'Under-replicated partitions', 'Bytes per second']);
  });
});

describe('RabbitMQ', () => {
  it("does not look for queues without consumers in the plugin's totals", () => {
    const { titles } = scaffolded(
      having({}, 'rabbitmq_process_resident_memory_bytes', 'erlang_vm_process_count'),
      having({}, 'rabbitmq_queue_messages_ready', 'rabbitmq_queue_consumers'),
    );
    expect(titles.toSorted()).toEqual([
      'Consumers',
      'Memory by node',
      'Messages waiting',
      'Ready messages',
      'Up',
    ]);
  });

  it('expects no consumer on a dead-letter queue', () => {
    const { query } = scaffolded(
      having({}, 'rabbitmq_process_resident_memory_bytes'),
      having({ queue: ['orders'] }, 'rabbitmq_queue_messages_ready', 'rabbitmq_queue_consumers'),
    );
    expect(query('Queues without consumers')).toMatch(/queue!~"[^"]*dlq/);
  });

  it("reads the older exporter's nodes and queues", () => {
    const { titles, query } = scaffolded(
      RUNTIME,
      having({ node: ['r1'] }, 'rabbitmq_running', 'rabbitmq_node_mem_used'),
      having({ vhost: ['/'], queue: ['orders'] }, 'rabbitmq_queue_messages_ready'),
    );
    expect(query('Up')).toContain('rabbitmq_running{');
    expect(query('Ready messages')).toContain('sum by (vhost, queue)');
    expect(query('Memory by node')).toContain('by (node) (rabbitmq_node_mem_used{');
    expect(titles).not.toContain('Memory');
  });

  it.each(['', '__messages_'])("reads the receiver's names that end in '%s'", (unit) => {
    const { query } = scaffolded(
      having(
        { rabbitmq_queue_name: ['orders'], state: ['ready', 'unacknowledged'] },
        `rabbitmq_message_current${unit}`,
      ),
    );
    expect(query('Ready messages')).toContain(
      `by (rabbitmq_queue_name) (rabbitmq_message_current${unit}{`,
    );
  });
});

describe('etcd', () => {
  it('takes the place of the general recipes for gRPC, and keeps its own process', () => {
    const { titles } = scaffolded(
      RUNTIME,
      having({}, 'etcd_server_has_leader', 'etcd_server_id'),
      having(
        { grpc_type: ['unary'], grpc_method: ['Put'], grpc_code: ['OK'] },
        'grpc_server_handled_total',
      ),
    );
    expect(titles).toEqual([
      'Up',
      'Has a leader',
      'Failed requests',
      'Requests by method',
      'Memory',
    ]);
  });
});

describe('the OpenTelemetry Collector', () => {
  it.each(['', '_total', '__spans__total'])("reads counters that end in '%s'", (ending) => {
    const { titles, query } = scaffolded(
      having({}, 'otelcol_process_memory_rss'),
      having({ receiver: ['otlp'] }, `otelcol_receiver_accepted_spans${ending}`),
      having(
        { exporter: ['otlp'] },
        `otelcol_exporter_sent_spans${ending}`,
        `otelcol_exporter_send_failed_spans${ending}`,
      ),
    );
    expect(titles).toEqual(['Up', 'Spans not exported', 'Spans in', 'Spans out', 'Memory']);
    expect(query('Spans out')).toContain(`rate(otelcol_exporter_sent_spans${ending}{`);
  });
});

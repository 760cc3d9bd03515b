import type { Lab, Running } from '../lab.js';

// Not the wrapper in /usr/sbin, which switches to the system's user and folders.
const SERVER = '/usr/lib/rabbitmq/bin/rabbitmq-server';
const NODE = 'lab@localhost';

/** The Prometheus plugin, with metrics for each queue. The load goes through the management API. */
export async function start(lab: Lab): Promise<Running> {
  const epmd = await lab.freePort();
  const api = await lab.freePort();
  const port = await lab.freePort();
  const config = [
    'listeners.tcp = none',
    'management.tcp.ip = 127.0.0.1',
    `management.tcp.port = ${api}`,
    'prometheus.tcp.ip = 127.0.0.1',
    `prometheus.tcp.port = ${port}`,
    'prometheus.return_per_object_metrics = true',
  ];
  await lab.serve(epmd, 'epmd', ['-address', '127.0.0.1', '-port', String(epmd)]);
  const server = await lab.serve(port, SERVER, [], {
    env: {
      ERL_EPMD_PORT: String(epmd),
      ERL_AFLAGS: '-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}',
      // A node that is named already does not try its distribution port on every address.
      RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: `-sname ${NODE} +S 1 +sbwt none`,
      RABBITMQ_NODENAME: NODE,
      RABBITMQ_CONFIG_FILE: lab.write('rabbitmq.conf', `${config.join('\n')}\n`),
      RABBITMQ_ENABLED_PLUGINS_FILE: lab.write(
        'plugins',
        '[rabbitmq_management,rabbitmq_prometheus].',
      ),
      RABBITMQ_MNESIA_BASE: lab.folder,
      RABBITMQ_LOG_BASE: lab.folder,
      // With this the script becomes the server, and so a signal reaches it.
      RABBITMQ_ALLOW_INPUT: 'true',
      RABBITMQ_SERVER_START_ARGS: '-noinput',
    },
  });

  const call = async (method: string, path: string, body: object): Promise<void> => {
    const response = await fetch(`http://127.0.0.1:${api}/api/${path}`, {
      method,
      headers: { authorization: `Basic ${btoa('guest:guest')}` },
      body: JSON.stringify(body),
    });
    await response.text();
  };
  lab.repeat(500, async () => {
    for (const queue of ['orders', 'unread']) {
      await call('PUT', `queues/%2F/${queue}`, {});
      await call('POST', 'exchanges/%2F/amq.default/publish', {
        routing_key: queue,
        properties: {},
        payload: 'hello',
        payload_encoding: 'string',
      });
    }
    await call('POST', 'queues/%2F/orders/get', {
      count: 5,
      ackmode: 'ack_requeue_false',
      encoding: 'auto',
    });
  });
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}

import type { Lab, Running } from '../lab.js';

/** A small cache that is always full, so that it has hits, misses and evictions. */
export async function start(lab: Lab): Promise<Running> {
  const own = await lab.freePort();
  const server = await lab.serve(own, 'redis-server', [
    ...['--bind', '127.0.0.1', '--port', `${own}`],
    ...['--maxmemory', '4mb', '--maxmemory-policy', 'allkeys-lru'],
  ]);
  const port = await lab.freePort();
  await lab.serve(port, 'prometheus-redis-exporter', [
    `-redis.addr=redis://127.0.0.1:${own}`,
    `-web.listen-address=127.0.0.1:${port}`,
  ]);
  // redis-benchmark never ends if its server dies under it.
  lab.repeat(1000, () =>
    lab.run('timeout', [
      ...['5', 'redis-benchmark'],
      ...['-h', '127.0.0.1', '-p', `${own}`, '-q', '-c', '2'],
      ...['-t', 'set,get', '-n', '200', '-r', '2000', '-d', '2000'],
    ]),
  );
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}

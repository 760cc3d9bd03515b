import type { Lab, Running } from '../lab.js';
import { startHaproxy } from './haproxy.js';

export async function start(lab: Lab): Promise<Running> {
  const { stats, server } = await startHaproxy(lab);
  const port = await lab.freePort();
  await lab.serve(port, 'prometheus-haproxy-exporter', [
    `--web.listen-address=127.0.0.1:${port}`,
    `--haproxy.scrape-uri=http://127.0.0.1:${stats}/stats;csv`,
  ]);
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}

import type { Lab, Running } from '../lab.js';

/** To Prometheus, a dead exporter and a dead machine look the same. */
export async function start(lab: Lab): Promise<Running> {
  const port = await lab.freePort();
  const exporter = await lab.serve(port, 'prometheus-node-exporter', [
    `--web.listen-address=127.0.0.1:${port}`,
    // Debian turns this on, and it would connect to the system's D-Bus.
    '--no-collector.systemd',
  ]);
  return { port, kill: () => lab.stop(exporter, 'SIGKILL') };
}

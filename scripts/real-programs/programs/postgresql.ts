import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Lab, Running } from '../lab.js';

/** Debian keeps each version's programs off the PATH. */
const VERSIONS = '/usr/lib/postgresql';
const RECOVERY_MS = 2000;

export async function start(lab: Lab): Promise<Running> {
  const bin = `${VERSIONS}/${readdirSync(VERSIONS).at(-1)}/bin`;
  const user = { unprivileged: true };
  await lab.run(`${bin}/initdb`, ['-D', 'data', '-U', 'lab', '-A', 'trust', '--no-sync'], user);
  const own = await lab.freePort();
  const settings = ['-D', 'data', '-h', '127.0.0.1', '-p', `${own}`, '-k', ''];
  const server = await lab.serve(own, `${bin}/postgres`, settings, user);
  // It listens a moment before it accepts clients.
  await sleep(RECOVERY_MS);
  const url = `postgresql://lab@127.0.0.1:${own}/postgres?sslmode=disable`;
  await lab.run(`${bin}/pgbench`, ['--initialize', url]);
  const port = await lab.freePort();
  await lab.serve(
    port,
    'prometheus-postgres-exporter',
    [`--web.listen-address=127.0.0.1:${port}`],
    { env: { DATA_SOURCE_NAME: url } },
  );
  lab.repeat(0, () => lab.run(`${bin}/pgbench`, ['-n', '-c', '4', '-R', '20', '-T', '2', url]));
  // SIGQUIT stops it at once, and unlike SIGKILL takes its backends with it.
  return { port, kill: () => lab.stop(server, 'SIGQUIT') };
}

import type { Lab, Running } from '../lab.js';

/** No recipe knows Prometheus itself, so this tries the general recipes and the guesses. */
export async function start(lab: Lab): Promise<Running> {
  const port = await lab.freePort();
  const server = await lab.serve(port, 'prometheus', [
    `--config.file=${lab.write('subject.yml', '')}`,
    '--storage.tsdb.path=subject',
    `--web.listen-address=127.0.0.1:${port}`,
  ]);
  lab.repeat(200, async () => {
    const response = await fetch(`http://127.0.0.1:${port}/api/v1/query?query=vector(1)`);
    await response.text();
  });
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}

import type { Lab, Running } from './lab.js';

const SERVER = `
const kept = [];
require('node:http').createServer(async (request, response) => {
  if (await observe(request, response)) return;
  kept[Math.floor(Math.random() * 50)] = Array.from({ length: 20000 }, (_, id) => ({ id }));
  response.statusCode = Math.random() < 0.05 ? 500 : 200;
  setTimeout(() => response.end(), 10 + Math.random() * 40);
}).listen(process.argv[2], '127.0.0.1');
`;

/**
 * A web server in which one request in twenty fails. The packages go into the lab's folder.
 * `instrument` defines `observe(request, response)`, which returns true if it served the metrics.
 */
export async function startNodeServer(
  lab: Lab,
  packages: string[],
  instrument: string,
): Promise<Running> {
  // npm needs the user's own settings to reach their registry.
  const env = process.env as Record<string, string>;
  await lab.run('npm', ['install', '--prefix', '.', '--ignore-scripts', ...packages], { env });
  const port = await lab.freePort();
  const script = lab.write('server.cjs', instrument + SERVER);
  const server = await lab.serve(port, process.execPath, [script, String(port)]);
  lab.repeat(200, async () => {
    const response = await fetch(`http://127.0.0.1:${port}/orders`);
    await response.text();
  });
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}

import type { ChildProcess } from 'node:child_process';
import type { Lab, Running } from '../lab.js';

export async function start(lab: Lab): Promise<Running> {
  const { stats, server } = await startHaproxy(lab);
  return { port: stats, kill: () => lab.stop(server, 'SIGKILL') };
}

/** One request in twenty fails, and one of the two servers is down. */
export async function startHaproxy(lab: Lab): Promise<{ stats: number; server: ChildProcess }> {
  const stats = await lab.freePort();
  const web = await lab.freePort();
  const absent = await lab.freePort();
  const config = `
global
  maxconn 200
defaults
  mode http
  timeout connect 1s
  timeout client 5s
  timeout server 5s
frontend stats
  bind 127.0.0.1:${stats}
  http-request use-service prometheus-exporter if { path /metrics }
  http-request return status 500 if { path /fail }
  http-request return status 200 if { path / }
  stats enable
  stats uri /stats
frontend web
  bind 127.0.0.1:${web}
  default_backend app
backend app
  server a 127.0.0.1:${stats} check
  server b 127.0.0.1:${absent} check
`;
  const server = await lab.serve(web, 'haproxy', ['-db', '-f', lab.write('haproxy.cfg', config)]);
  let sent = 0;
  lab.repeat(100, async () => {
    sent += 1;
    const response = await fetch(`http://127.0.0.1:${web}/${sent % 20 === 0 ? 'fail' : ''}`);
    await response.text();
  });
  return { stats, server };
}

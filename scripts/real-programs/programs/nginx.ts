import type { Lab, Running } from '../lab.js';

const TEMPORARY = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];

export async function start(lab: Lab): Promise<Running> {
  const web = await lab.freePort();
  // Without a master process, no worker outlives the kill.
  const config = `
daemon off;
master_process off;
pid nginx.pid;
events {}
http {
  access_log off;
  ${TEMPORARY.map((name) => `${name}_temp_path ${name};`).join(' ')}
  server {
    listen 127.0.0.1:${web};
    location / { return 200; }
    location /stub_status { stub_status; }
  }
}`;
  const file = lab.write('nginx.conf', config);
  const server = await lab.serve(web, 'nginx', ['-p', lab.folder, '-e', 'stderr', '-c', file]);
  const port = await lab.freePort();
  await lab.serve(port, 'prometheus-nginx-exporter', [
    `-web.listen-address=127.0.0.1:${port}`,
    `-nginx.scrape-uri=http://127.0.0.1:${web}/stub_status`,
  ]);
  lab.repeat(100, async () => {
    const response = await fetch(`http://127.0.0.1:${web}/`);
    await response.text();
  });
  return { port, kill: () => lab.stop(server, 'SIGKILL') };
}

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Starts a server on loopback, and ends it and its connections with the test. */
export async function listening(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { port: server.address().port, sockets };
}

/** An HTTPS server with an empty catalog, under a certificate for localhost that it signs itself. */
export async function secureTenant(dir) {
  const [key, cert] = [join(dir, 'key.pem'), join(dir, 'cert.pem')];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost';
  const names = ['-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'];
  execFileSync('openssl', [...request.split(' '), ...names, '-keyout', key, '-out', cert], {
    stdio: 'ignore',
  });
  const requests = [];
  const { port } = await listening(
    createSecureServer(
      { key: readFileSync(key), cert: readFileSync(cert) },
      ({ headers }, response) => {
        requests.push(headers);
        response.end('{"items":[]}');
      },
    ),
  );
  return { url: `https://localhost:${port}`, port, cert, requests };
}

/** A CONNECT proxy that tunnels to one loopback port, whatever it is asked for. `answer` is a status, or 'stall'. */
export async function proxyTo(target, answer: number | 'stall' = 200) {
  const requests = [];
  const server = createServer().on('connect', ({ url, headers }, client) => {
    requests.push({ url, headers });
    if (answer === 'stall') return;
    client.write(`HTTP/1.1 ${answer} Proxy\r\n\r\n`);
    if (answer !== 200) return void client.end();
    const upstream = connect(target, '127.0.0.1').on('error', () => client.destroy());
    client.pipe(upstream).pipe(client);
  });
  const { port, sockets } = await listening(server);
  return { host: `127.0.0.1:${port}`, requests, sockets };
}

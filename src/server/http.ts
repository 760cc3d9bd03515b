import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isLoopback } from '../coralogix/regions.js';
import { CxError, messageOf, systemCodeOf } from '../source/findings/errors.js';

export interface Request {
  method: string;
  url: URL;
  headers: IncomingMessage['headers'];
  body: string;
}

export interface Response {
  status: number;
  type: string;
  body: string;
}

export interface LocalServer {
  url: string;
  close(): Promise<void>;
}

export type Handler = (request: Request) => Response | Promise<Response>;

const MAX_BODY_BYTES = 32 * 1024 * 1024;

export const json = (value: unknown, status = 200): Response => ({
  status,
  type: 'application/json',
  body: JSON.stringify(value),
});
export const plainText = (body: string, status = 200): Response => ({
  status,
  type: 'text/plain',
  body,
});
export const html = (body: string, status = 200): Response => ({ status, type: 'text/html', body });

/** Serves on loopback only. Port 0 picks a free one. */
export async function serveLocally(port: number, handle: Handler): Promise<LocalServer> {
  const server = createServer((request, response) => void answer(request, response, handle));
  // After a busy spell, Node's idle timer would reset a connection on which a request is waiting.
  server.keepAliveTimeout = 0;
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error) => {
      const cause = systemCodeOf(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
      const help = 'Choose another with --port; 0 picks a free one.';
      reject(
        new CxError(
          'invalid',
          'port-unavailable',
          `Cannot listen on port ${port}: ${cause}.`,
          help,
        ),
      );
    });
    server.listen(port, '127.0.0.1', resolve);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  handle: Handler,
): Promise<void> {
  const { status, type, body } = await respond(request, handle).catch((error: unknown) =>
    plainText(messageOf(error), 500),
  );
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  });
  response.end(body);
}

async function respond(request: IncomingMessage, handle: Handler): Promise<Response> {
  const { method = 'GET', url = '/', headers } = request;
  const origin = `http://${headers.host}`;
  // A web page can point a name of its own at 127.0.0.1, and that name then shows in Host.
  if (!URL.canParse(origin + url) || !isLoopback(new URL(origin).hostname)) {
    return plainText('This server answers only to localhost.', 403);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES)
    return plainText(`The body is over the limit of ${MAX_BODY_BYTES} bytes.`, 413);
  return handle({
    method,
    url: new URL(origin + url),
    headers,
    body: Buffer.concat(chunks).toString('utf8'),
  });
}

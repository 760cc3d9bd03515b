import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { startSandbox } from '../../src/sandbox/sandbox.js';
import { KEY } from './cx.js';

export const DASHBOARDS = '/mgmt/openapi/5/dashboards/dashboards/v1';
export const FOLDERS = '/mgmt/openapi/5/dashboards/folders/v1';
export const CHECK = '/mgmt/openapi/5/dashboards/check/v1';
export const DATAPRIME = '/api/v1/dataprime/query';

/** A DataPrime reply of these lines and no others. */
export const unclosed = (...lines) => ({
  body: lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
});
/** A whole DataPrime reply: it gets a closing line, unless it has one. */
export const ndjson = (...lines) =>
  lines.some((line) => line.statistics ?? line.error)
    ? unclosed(...lines)
    : unclosed(...lines, { statistics: { status: 'COMPLETED' } });
export const rows = (...documents) => ({
  result: { results: documents.map((each) => ({ userData: JSON.stringify(each) })) },
});

/**
 * A sandbox behind a server that records requests. `intercept` may answer instead with `{status, headers, body}`,
 * or take over the response and return 'handled'.
 */
export async function tenant(intercept: (...args) => unknown = () => undefined, options = {}) {
  const sandbox = await startSandbox(options);
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const url = new URL(incoming.url, sandbox.url);
    const raw = await text(incoming);
    const { method, headers } = incoming;
    const request = {
      method,
      path: url.pathname,
      query: Object.fromEntries(url.searchParams),
      headers,
      body: raw.startsWith('{') ? JSON.parse(raw) : raw,
    };
    requests.push(request);
    const forward = async () => {
      const passed = {
        authorization: headers.authorization ?? '',
        'content-type': headers['content-type'] ?? '',
      };
      const reply = await fetch(url, { method, body: raw || undefined, headers: passed });
      return { status: reply.status, body: await reply.text() };
    };
    const answer = (await intercept(request, response, forward)) ?? (await forward());
    if (answer === 'handled') return;
    response.writeHead(answer.status ?? 200, answer.headers);
    response.end(typeof answer.body === 'string' ? answer.body : JSON.stringify(answer.body));
  });
  // As in the sandbox, only the client closes an idle connection.
  server.keepAliveTimeout = 0;
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(null)));
  onTestFinished(async () => {
    server.close();
    server.closeAllConnections();
    await sandbox.close();
  });

  async function api(method, path, body?) {
    const headers = { authorization: `Bearer ${KEY}` };
    const reply = await fetch(sandbox.url + path, {
      method,
      headers,
      body: body && JSON.stringify(body),
    });
    const content = await reply.text();
    return {
      status: reply.status,
      body: reply.headers.get('content-type').includes('/json') ? JSON.parse(content) : content,
    };
  }
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    sandboxUrl: sandbox.url,
    requests,
    api,
    to: (path) => requests.filter((request) => request.path === path),
    writes: () =>
      requests.filter(
        ({ method, path }) => method !== 'GET' && path.startsWith('/mgmt') && path !== CHECK,
      ),
    stored: async (id) => (await api('GET', `${DASHBOARDS}/${id}`)).body,
  };
}

/** A loopback port that nothing listens on. */
export { freePort } from '../../scripts/prometheus.js';

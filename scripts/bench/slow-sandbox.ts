import { setTimeout as sleep } from 'node:timers/promises';
import { serveLocally, type LocalServer } from '../../src/server/http.js';
import { startSandbox } from '../../src/sandbox/sandbox.js';

export interface SlowSandbox extends LocalServer {
  env: Record<string, string>;
  requests: number;
  writes: number;
  dataprimeRequests: number;
}

/** A sandbox in which every request takes at least this long. */
export async function slowSandbox(milliseconds: number): Promise<SlowSandbox> {
  const sandbox = await startSandbox();
  const server = await serveLocally(0, async ({ method, url, body }) => {
    slow.requests++;
    if (method !== 'GET') slow.writes++;
    if (url.pathname.endsWith('/dataprime/query')) slow.dataprimeRequests++;
    const asking = fetch(sandbox.url + url.pathname + url.search, {
      method,
      body: body || undefined,
      headers: { authorization: 'Bearer bench' },
    });
    const [reply] = await Promise.all([asking, sleep(milliseconds)]);
    return { status: reply.status, type: 'application/json', body: await reply.text() };
  });
  const slow = {
    url: server.url,
    env: { CX_REGION: server.url, CX_API_KEY: 'bench' },
    requests: 0,
    writes: 0,
    dataprimeRequests: 0,
    close: () => server.close().then(() => sandbox.close()),
  };
  return slow;
}

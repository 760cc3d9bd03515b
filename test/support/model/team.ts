import { Client } from '../../../src/coralogix/client.js';
import { tenantOf } from '../../../src/tenant/tenant.js';
import { KEY } from '../cx.js';
import { widgetsIn } from '../dashboards.js';
import { DASHBOARDS, FOLDERS, tenant } from '../servers.js';

const DOWN = { status: 503, headers: { 'retry-after': '0' }, body: { message: 'try later' } };
const BY_A_PERSON = {
  updaterAuthorId: 'person',
  updaterName: 'A person',
  updatedOriginType: 'TOKEN_ORIGIN_TYPE_USER',
};

/** Each answers in the server's place, or returns nothing to let the request through. */
export const FAULTS = {
  'writes fail': ({ method }) => (method === 'POST' || method === 'PUT' ? DOWN : undefined),
  'replies to writes are lost': async ({ method }, forward) =>
    method === 'GET' ? undefined : forward().then(() => DOWN),
  'the catalog is down': ({ path }) => (path.endsWith('/catalog/list') ? DOWN : undefined),
  'the folder list is down': ({ path }) => (path.startsWith(FOLDERS) ? DOWN : undefined),
  'the folder list is late': ({ method, path }) =>
    method === 'GET' && path === FOLDERS ? { body: { folder: [] } } : undefined,
  'the network goes after one write': (request, forward, earlier) =>
    earlier.some(({ method }) => method !== 'GET') ? DOWN : undefined,
};

export const textOf = ({ dashboard }) => widgetsIn(dashboard)[0].definition.markdown.markdownText;

/** A Coralogix team: the sandbox, a network that can fail, and a person in the web app. */
export async function startTeam(cxFolder) {
  const lastWrittenByPerson = new Set();
  let fault;

  const server = await tenant(async (request, response, forward) => {
    const passOn = async () => {
      const reply = await forward();
      if (request.method !== 'GET') lastWrittenByPerson.delete(request.body.dashboard?.id);
      // The sandbox takes every writer for an API key.
      const isPersons =
        reply.status === 200 && lastWrittenByPerson.has(request.path.split('/').at(-1));
      return isPersons ? { body: { ...JSON.parse(reply.body), ...BY_A_PERSON } } : reply;
    };
    return (await fault?.(request, passOn, server.requests.slice(0, -1))) ?? passOn();
  });
  const elsewhere = await server.api('POST', FOLDERS, {
    requestId: 'r',
    folder: { name: 'Elsewhere' },
  });

  async function saveAsPerson(id, change) {
    const { dashboard, isLocked } = await server.stored(id);
    const stored = { dashboard, isLocked };
    change(stored);
    const { status } = await server.api('PUT', DASHBOARDS, { requestId: 'r', ...stored });
    if (status !== 200) throw new Error(`The sandbox refused a person's change with ${status}.`);
    lastWrittenByPerson.add(id);
  }

  return {
    /** What one run of `cx` starts with. Requests go in turn, so that a seed always gives the same run. */
    connect(faultName?) {
      fault = FAULTS[faultName];
      server.requests.length = 0;
      const client = new Client(
        { profile: 'default', baseUrl: server.url, apiKey: KEY },
        { concurrency: 1 },
      );
      return tenantOf(client, cxFolder);
    },

    /** The ids that `cx` sent a write for since it connected. */
    written: () =>
      server
        .writes()
        .filter(({ path }) => path.startsWith(DASHBOARDS))
        .map(
          ({ path, body }) => body.dashboard?.id ?? path.slice(DASHBOARDS.length + 1).split('/')[0],
        ),

    async read(id) {
      const { dashboard, isLocked } = await server.stored(id);
      return dashboard && { dashboard, isLocked };
    },

    edit: (id, text) =>
      saveAsPerson(
        id,
        ({ dashboard }) => (widgetsIn(dashboard)[0].definition.markdown.markdownText = text),
      ),
    describe: (id, text) => saveAsPerson(id, ({ dashboard }) => (dashboard.description = text)),
    lock: (id) => saveAsPerson(id, (stored) => (stored.isLocked = true)),
    delete: (id) => server.api('DELETE', `${DASHBOARDS}/${id}`),
    move: (id) =>
      server.api('POST', `${DASHBOARDS}/${id}/folder`, { folderId: elsewhere.body.folderId }),
  };
}

import { once } from 'node:events';
import { get } from 'node:http';
import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { ID, jsonOf } from '../support/dashboards.js';
import { CHECK, DASHBOARDS, FOLDERS, tenant } from '../support/servers.js';

const sending = (dashboard) => ({ requestId: 'r', dashboard });

it('prints its address on one line, serves, and stops cleanly', async () => {
  const child = workspace().start('sandbox -o json');
  const { url } = JSON.parse(String((await once(child.stdout, 'data'))[0]));
  expect(await (await fetch(url)).text()).toContain('No dashboards yet');
  expect(
    (await fetch(`${url}/identity/whoami`, { headers: { authorization: 'bearer x' } })).status,
  ).toBe(401);
  const [foreign] = await once(get(url, { headers: { host: 'example.invalid' } }), 'response');
  expect(foreign.statusCode).toBe(403);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(0);
});

it('adds the recorded defaults on read-back', async () => {
  const { api, stored } = await tenant();
  const line = {
    lineChart: {
      query_definitions: [{ query: { dataprime: { dataprimeQuery: {} } }, seriesCountLimit: 5 }],
    },
  };
  await api(
    'POST',
    DASHBOARDS,
    sending(jsonOf([{ definition: line }], { folderPath: { segments: ['A'] }, off: {} })),
  );
  const { dashboard } = await stored(ID);
  const [widget] = dashboard.layout.sections[0].rows[0].widgets;
  expect(dashboard).toMatchObject({
    variables: [],
    filters: [],
    off: {},
    folderId: { value: expect.any(String) },
  });
  expect(widget).toMatchObject({
    highlighted: false,
    definition: { lineChart: { stackedLine: 'STACKED_LINE_UNSPECIFIED' } },
  });
  expect(widget.definition.lineChart.queryDefinitions).toMatchObject([
    {
      id: expect.any(String),
      unit: 'UNIT_UNSPECIFIED',
      seriesCountLimit: '5',
      query: { dataprime: { dataprimeQuery: { text: '' } } },
    },
  ]);
  expect(dashboard.folderPath).toBeUndefined();
  expect(dashboard.description).toBeUndefined();
  expect(widget.definition.lineChart.xAxisTimeFormat).toBeUndefined();
});

it.each([
  [
    'GET',
    `${DASHBOARDS}/catalog`,
    undefined,
    400,
    'Bad Request: dashboard_id is not 21 characters length',
  ],
  ['PUT', DASHBOARDS, sending(jsonOf()), 404, `Not Found: dashboard with id ${ID} does not exist`],
  [
    'PUT',
    DASHBOARDS,
    sending(jsonOf([], { id: undefined })),
    400,
    'Bad Request: dashboard_id not found',
  ],
  [
    'POST',
    DASHBOARDS,
    sending({ name: '', layout: {} }),
    400,
    'Bad Request: dashboard name cannot be empty',
  ],
  ['POST', DASHBOARDS, sending({ name: 'x' }), 400, 'Bad Request: dashboard layout not found'],
  [
    'POST',
    DASHBOARDS,
    sending(jsonOf([{ id: {} }])),
    400,
    'Bad Request: layout.sections[0].rows[0].widgets[0]: widget id is required',
  ],
  ['POST', DASHBOARDS, sending(jsonOf([{ colour: 1 }])), 400, 'unknown field "colour"'],
  [
    'POST',
    DASHBOARDS,
    sending(jsonOf([{ definition: { markdown: {}, gauge: {} } }])),
    400,
    'is already set',
  ],
  ['POST', DASHBOARDS, { dashboard: jsonOf() }, 400, 'request_id'],
  ['POST', FOLDERS, { folder: { name: 'a', parentId: '' } }, 400, 'Bad Request: invalid uuid'],
  ['GET', '/mgmt/nothing', undefined, 404, 'Not Found: Not Found'],
])('%s %s %#', async (method, path, body, code, message) => {
  expect(await (await tenant()).api(method, path, body)).toEqual({
    status: code,
    body: { code, message: expect.stringContaining(message) },
  });
});

it('keeps folder names unique, and a folder that has a subfolder', async () => {
  const { api } = await tenant();
  const { folderId } = (await api('POST', FOLDERS, { folder: { name: 'a' } })).body;
  expect((await api('POST', FOLDERS, { folder: { name: 'a' } })).status).toBe(409);
  expect((await api('POST', FOLDERS, { folder: { name: 'a', parentId: folderId } })).status).toBe(
    200,
  );
  expect((await api('DELETE', `${FOLDERS}/${folderId}`)).status).toBe(403);
});

it('saves what its check refuses, and keeps names text on its pages', async () => {
  const { api } = await tenant();
  const dashboard = jsonOf([{}, { id: { value: 'w0' } }], { name: '<script>' });
  expect((await api('POST', DASHBOARDS, sending(dashboard))).status).toBe(200);
  expect((await api('POST', CHECK, { dashboardId: ID })).body.issues).toMatchObject([
    { message: expect.stringContaining('duplicate widget id found') },
  ]);
  expect((await api('GET', '/')).body).toContain('&#60;script&#62;');
});

it('sets no limit on an idle connection, which would race with the next request', async () => {
  const { headers } = await fetch((await tenant()).sandboxUrl);
  expect(headers.get('connection')).toBe('keep-alive');
  expect(headers.get('keep-alive')).toBeNull();
});

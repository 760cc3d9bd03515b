import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '@toon-format/toon';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { ID, jsonOf } from '../support/dashboards.js';
import { DASHBOARDS, DATAPRIME, ndjson, rows, tenant } from '../support/servers.js';

describe('dashboards', () => {
  it('go through create, catalog, get, replace and delete', async () => {
    const server = await tenant();
    const { cx, dir } = workspace({ 'a.json': jsonOf() }, server.url);
    const { folderId } = (await cx('dashboards folders create --name Shop -o json')).json;
    expect((await cx('dashboards folders list -o json')).json).toEqual([
      { id: folderId, name: 'Shop', parent_id: null },
    ]);
    expect(await cx(`dashboards create --from-file a.json --folder ${folderId}`)).toMatchObject({
      code: 0,
      stdout: '',
      stderr: `Created dashboard 'Shop - Test' (ID: ${ID}) in profile 'default'.\nView in Coralogix: ${server.sandboxUrl}/dashboards/${ID}\n`,
    });
    const [row] = (await cx('-o json dashboards catalog')).json;
    expect(Object.keys(row).join()).toBe(
      'id,name,description,slug_name,create_time,update_time,is_default,is_pinned,is_locked,folder',
    );
    expect(row).toMatchObject({
      description: null,
      folder: { id: folderId, name: 'Shop', parent_id: null },
    });
    expect(decode((await cx('dashboards catalog -o agents')).stdout)).toEqual([row]);
    expect((await cx('dashboards catalog')).stdout).toMatch(
      /^ID +Name +Folder +Updated +Pinned +Locked\n\w+ +Shop - Test +Shop /,
    );

    const got = await cx(`dashboards get ${ID} -o json`);
    expect(
      await cx('dashboards replace -o json', { stdin: got.stdout.replace('Hello', 'Bye') }),
    ).toMatchObject({
      code: 0,
      json: {},
    });
    expect(JSON.stringify(await server.stored(ID))).toContain('Bye');
    expect(await cx(`dashboards check ${ID}`)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Dashboard is valid (no issues)'),
    });

    expect((await cx(`dashboards folders delete ${folderId} --yes`)).stderr).toContain(
      'holds 1 dashboard',
    );
    expect((await cx(`dashboards delete ${ID}`)).code).toBe(1);
    expect(await cx(`dashboards delete ${ID} --yes -o json`)).toMatchObject({
      code: 0,
      stdout: '',
    });
    expect(readdirSync(join(dir, '.cx/backups', ID))).toHaveLength(2);
    expect((await cx(`dashboards folders delete ${folderId} --yes`)).code).toBe(0);
  });

  it('refuses a taken id, and copies with --new-id', async () => {
    const { cx } = workspace(
      { 'a.json': jsonOf([{}], { slugName: 'shop' }) },
      (await tenant()).url,
    );
    await cx('dashboards create --from-file a.json');
    expect(await cx('dashboards create --from-file a.json')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/--new-id.*cx dashboards replace a.json/),
    });
    expect(
      (await cx('dashboards create --from-file a.json --new-id -o json')).json.dashboardId,
    ).toMatch(new RegExp(`^(?!${ID})\\w{21}$`));
  });

  it('checks before it writes, unless told not to', async () => {
    const server = await tenant();
    const { cx } = workspace({ 'a.json': jsonOf([{}, { id: { value: 'w0' } }]) }, server.url);
    expect(await cx('dashboards create --from-file a.json')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('layout/duplicate-id'),
    });
    expect(server.requests).toEqual([]);
    expect((await cx('dashboards create --from-file a.json --no-check')).code).toBe(0);
  });

  it('takes an id that starts with a dash', async () => {
    const [server, id] = [await tenant(), `-p${'x'.repeat(19)}`];
    await server.api('POST', DASHBOARDS, { requestId: 'r', dashboard: jsonOf([{}], { id }) });
    expect(
      (await workspace({}, server.url).cx(`dashboards get ${id} -o json`)).json.dashboard.id,
    ).toBe(id);
  });
});

describe('logs, spans and dataprime query', () => {
  const row = {
    metadata: [{ key: 'severity', value: '5' }],
    labels: [{ key: 'applicationname', value: 'api' }],
    userData: '{"ns":1767225600000000001}',
  };
  const warning = { compileWarning: { warningMessage: 'hm' } };
  const reply = ndjson(
    { queryId: { queryId: 'q' } },
    { warning },
    { unknown: 1 },
    { result: { results: [row] } },
  );

  it('print rows in each format, with every digit', async () => {
    const server = await tenant(() => reply);
    const { cx } = workspace({}, server.url);
    const { json, stdout, stderr } = await cx(['logs', 'limit 1', '-o', 'json']);
    expect(json).toMatchObject([
      { metadata: { severity: '5' }, labels: { applicationname: 'api' } },
    ]);
    expect(stdout).toContain('1767225600000000001');
    expect(JSON.parse(stderr)).toEqual({ warning, profile: 'default' });
    expect((await cx(['logs', 'limit 1'])).stdout).toBe('Error  api  {"ns":1767225600000000001}\n');
    expect(Object.keys(decode((await cx(['spans', 'limit 1', '-o', 'toon'])).stdout)[0])).toEqual([
      '$m',
      '$l',
      '$d',
    ]);
    const extended = await cx([
      'dataprime',
      'query',
      'limit 1',
      '-s',
      'x',
      '--tier',
      'frequent',
      '--extended-information',
      '--strict-fields-validation=true',
      '-o',
      'json',
    ]);
    expect(extended.json).toMatchObject({
      results: [{}],
      queryId: 'q',
      warnings: [warning],
      statistics: { status: 'COMPLETED' },
    });
    expect(server.to(DATAPRIME).map(({ body }) => body.metadata)).toMatchObject([
      { defaultSource: 'logs', limit: 100, tier: 'TIER_ARCHIVE' },
      {},
      { defaultSource: 'spans', limit: 200 },
      { defaultSource: 'x', tier: 'TIER_FREQUENT_SEARCH', strictFieldsValidation: true },
    ]);
  });

  it('print aggregates as plain documents', async () => {
    const { cx } = workspace({}, (await tenant(() => ndjson(rows({ app: 'a', n: 2 })))).url);
    expect((await cx(['logs', 'countby app', '-o', 'json'])).json).toEqual([{ app: 'a', n: 2 }]);
    expect((await cx(['logs', 'countby app'])).stdout).toBe('app  n\na    2\n');
  });
});

it.each([
  [
    'dashboards search pay --limit 500',
    '/api/v1/olly-kb/dashboards/semantic-search',
    { query: { query_text: 'pay', limit: '100' } },
    { dashboard_name: 'D', widget_count: null },
  ],
  [
    'dashboards query-search --description pay',
    '/api/v1/olly-kb/dashboards/queries/search',
    { query: { limit: '10' } },
    { query_context: null },
  ],
  [
    'dashboards query-search --field $d.a',
    '/api/v1/olly-kb/queries/by-field',
    { query: { field_path: '$d.a' } },
    { matched_fields: null },
  ],
  [
    'metrics search --description pay',
    '/api/v1/semantic-search/metrics',
    { body: { query: 'pay', limit: 5 } },
    { similarity_score: 0.5 },
  ],
  [
    'search-fields pay --dataset spans',
    '/api/v1/semantic-search/fields',
    { body: { dataset_type: 'spans' } },
    { dataprime_path: "$d.a['b.c']", similarity: 0.5 },
  ],
  [
    'search-fields pay -s value --dataset all --offset 3',
    '/api/v1/search-by-value',
    { body: { dataset_type: 'all', offset: 3 } },
    { key_matched: null },
  ],
])('%s', async (command, path, request, row) => {
  const found = [{ dashboard_name: 'D', similarity_score: 0.5, path_array: ['$d', 'a', 'b.c'] }];
  const server = await tenant(() => ({ body: { results: found, matches: found } }));
  expect((await workspace({}, server.url).cx(`${command} -o json`)).json).toMatchObject([row]);
  expect(server.requests).toMatchObject([{ path, ...request }]);
});

it('schema describes the commands without credentials', async () => {
  const { json } = await workspace().cx('schema');
  const create = json.commands
    .find(({ name }) => name === 'dashboards')
    .subcommands.find(({ name }) => name === 'create');
  expect(create.arguments).toContainEqual(
    expect.objectContaining({ name: 'from_file', required: false, type: 'string' }),
  );
});

import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { canonicalize } from '../../src/dashboard/canonical.js';
import { digestOf, folderDigest, markOf, settingsDigest } from '../../src/dashboard/mark.js';
import { KEY, ROOT, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { DASHBOARDS, tenant } from '../support/servers.js';

const RELEASED = join(ROOT, 'test/fixtures/released');
const textOf = (name) => readFileSync(join(RELEASED, name), 'utf8');
const deployed = (name) => JSON.parse(textOf(`deployed/${name}.json`)).dashboard;
/** The files name the sandbox that they were written against. */
const pointedAt = (url, name) => textOf(name).replace(/http:\/\/127\.0\.0\.1:\d+/, url);

function project(url?) {
  const space = workspace({}, url);
  for (const name of ['cx.yaml', 'plans', 'snapshot.json'])
    cpSync(join(RELEASED, name), join(space.dir, name), { recursive: true });
  return space;
}

const MARKS = {
  'cafe-on-call': {
    source: 'plans/adopted.yaml',
    plan: 'Ugg7CWxoRY46lpXa9bu7V',
    digest: 'ff98dd08c9d3880e',
  },
  'checkout-health': { source: 'plans/checkout.yaml', in: '4077', digest: '93228bb810492bd7' },
  'cart-prod': { source: 'plans/fleet.yaml', in: '4816', digest: '07bad7ca54d5c7ba' },
  'search-prod': { source: 'plans/fleet.yaml', in: '4816', digest: 'e91cf2f314471ce0' },
  'cart-staging': {
    source: 'plans/fleet.yaml',
    set: '5740c4ba',
    in: '4816',
    digest: 'ea5d06cb4a20651c',
  },
  'march-incident': { source: 'plans/incident.json', digest: 'b897d6c37af7072d' },
};
const FOLDERS = { 4077: ['Shop', 'Checkout'], 4816: ['Shop', 'Services'] };
const SETTINGS = { window: '10m', env: 'staging', service: 'cart' };

/** Protobuf's JSON writes a time in UTC, with 0, 3, 6 or 9 decimals. */
const inUtc = (dashboard) =>
  JSON.parse(
    JSON.stringify(dashboard)
      .replace('T10:00:00+02:00', 'T08:00:00Z')
      .replace('T12:30:00.5+02:00', 'T10:30:00.500Z')
      .replace('T09:00:00Z', 'T09:00:00.000000Z'),
  );

describe('a mark of the first release', () => {
  it.each(Object.entries(MARKS))('on %s is read whole, and its digest holds', (name, mark) => {
    expect(markOf(deployed(name))).toMatchObject({ owner: 'shop team', ...mark });
    expect(digestOf(canonicalize(deployed(name)))).toBe(mark.digest);
  });

  it('has the same digests of a folder and of --set', () => {
    for (const [digest, path] of Object.entries(FOLDERS)) expect(folderDigest(path)).toBe(digest);
    expect(settingsDigest(SETTINGS)).toBe(MARKS['cart-staging'].set);
  });

  it('holds when the server respells a time, and not when the time changes', () => {
    const respelled = inUtc(deployed('march-incident'));
    const { digest } = MARKS['march-incident'];
    expect(respelled.absoluteTimeFrame).toEqual({
      from: '2026-03-01T08:00:00Z',
      to: '2026-03-01T10:30:00.500Z',
    });
    expect(digestOf(canonicalize(respelled))).toBe(digest);
    respelled.absoluteTimeFrame.to = '2026-03-01T10:30:00.501Z';
    expect(digestOf(canonicalize(respelled))).not.toBe(digest);
  });

  it('lets a changed plan deploy, with no conflict and no twin', async () => {
    const server = await tenant();
    for (const [name, mark] of Object.entries(MARKS)) {
      const { folderId, ...dashboard } = inUtc(deployed(name));
      const folderPath = mark.in && { segments: FOLDERS[mark.in] };
      await server.api('POST', DASHBOARDS, {
        requestId: 'r',
        dashboard: { ...dashboard, folderPath },
      });
    }
    const { cx, read, write, dir } = project(server.url);
    for (const name of readdirSync(join(dir, 'plans')))
      write(`plans/${name}`, read(`plans/${name}`).replaceAll('Requests', 'Calls'));

    const deploy = async (words) =>
      (await cx(`dashboards deploy ${words} --yes --no-verify -o json`)).json;
    const settings = Object.entries(SETTINGS).map((pair) => `--set ${pair.join('=')}`);
    const results = [
      ...(await deploy('plans')),
      ...(await deploy(`plans/fleet.yaml ${settings.join(' ')}`)),
    ];
    expect(Object.fromEntries(results.map(({ id, action }) => [id, action]))).toEqual(
      Object.fromEntries(Object.keys(MARKS).map((name) => [deployed(name).id, 'replace'])),
    );
  });
});

it('its plans build to the same ids, down to each query', async () => {
  const idsIn = (dashboards) => JSON.stringify(dashboards).match(/"id":(\{"value":)?"[^"]+"/g);
  const released = idsIn(JSON.parse(textOf('built.json')));
  expect(released.length).toBeGreaterThan(30);
  expect(idsIn((await project().cx('dashboards build plans')).json)).toEqual(released);
});

it('its cx.yaml still sets levels, ignores and overrides', async () => {
  const { json } = await project().cx('dashboards check plans -o json');
  const windows = json.filter(({ rule }) => rule === 'promql/fixed-window');
  expect(new Set(windows.map(({ file, severity }) => `${file} ${severity}`))).toEqual(
    new Set(['plans/fleet.yaml SEVERITY_WARNING']),
  );
  expect(json.map(({ rule }) => rule)).not.toContain('style/name');
});

it('its snapshot still knows every metric, and tells a misspelt one', async () => {
  const { cx, write } = project();
  const series = JSON.parse(textOf('snapshot.json')).metrics.flatMap((metric) => metric.series);
  const widgets = [...series, 'http_request_total'].map((name) => ({
    type: 'gauge',
    promql: `count(${name})`,
  }));
  write('a.yaml', planOf(widgets));
  const { json } = await cx('dashboards check a.yaml --telemetry snapshot.json -o json');
  expect(json.filter(({ rule }) => rule === 'promql/unknown-metric')).toMatchObject([
    { message: expect.stringContaining('http_request_total') },
  ]);
});

it('its profile still gives the region, key, label and link', async () => {
  const server = await tenant();
  const { cx } = workspace({
    '.cx/config.toml': textOf('home/config.toml'),
    '.cx/profiles/shop.toml': pointedAt(server.url, 'home/profiles/shop.toml'),
    'a.json': textOf('plans/incident.json'),
  });
  expect((await cx('profiles list -o json')).json).toMatchObject([
    { name: 'shop', labels: ['prod'], default: true },
  ]);
  expect((await cx('dashboards create a.json')).stderr).toContain(
    'https://shop.example.com/dashboards/',
  );
  expect(server.writes()[0].headers.authorization).toBe(`Bearer ${KEY}`);
});

describe('its backup', () => {
  const [file] = readdirSync(join(RELEASED, 'backup'));
  const saved = JSON.parse(textOf(`backup/${file}`));
  const { id, folderId, ...content } = saved.dashboard;
  const homeWith = (url) =>
    workspace({ [`.cx/backups/${id}/${file}`]: pointedAt(url, `backup/${file}`) }, url);

  it('is restored at once in the team that has its folder', async () => {
    const server = await tenant(({ method, path }) => {
      if (method === 'POST') return { body: { dashboardId: id } };
      return path.includes('/folders/')
        ? { body: { folder: [{ id: folderId.value, name: 'Checkout' }] } }
        : undefined;
    });
    expect((await homeWith(server.url).cx(`dashboards restore ${id}`)).code).toBe(0);
    expect(server.writes()[0].body.dashboard).toEqual(saved.dashboard);
  });

  it('is restored at once with a key of the name that wrote it', async () => {
    const { cx } = homeWith((await tenant()).url);
    expect((await cx(`dashboards restore ${id} -o json`)).json).toMatchObject([
      { action: 'create' },
    ]);
  });

  it('is restored whole in a team that shows no trace of it, once it is picked and agreed to', async () => {
    const whoami = { body: { team_id: 2, user_name: 'Another key' } };
    const server = await tenant(({ path }) => (path === '/identity/whoami' ? whoami : undefined));
    const { cx } = homeWith(server.url);
    const restore = async (...flags) =>
      (await cx(['dashboards', 'restore', id, '-o', 'json', ...flags])).json;
    expect((await restore('--yes')).error.code).toBe('unknown-team');
    expect((await restore('--backup', '1')).error.code).toBe('confirmation-required');
    expect(server.writes()).toEqual([]);

    expect(await restore('--backup', '1', '--yes')).toMatchObject([
      { action: 'create', folder: 'Shop/Checkout' },
    ]);
    const { dashboard, accessPolicy } = await server.stored(id);
    expect(dashboard).toEqual({ id, folderId: expect.anything(), ...content });
    expect(accessPolicy).toBe(saved.accessPolicy);
  });
});

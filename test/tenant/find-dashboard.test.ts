import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { jsonOf } from '../support/dashboards.js';
import { DASHBOARDS, tenant } from '../support/servers.js';

const [A, B, C, D, E] = [...'abcde'].map((letter) => letter.repeat(21));

async function shop() {
  const server = await tenant();
  for (const rest of [
    { id: A, name: 'Cart', slugName: 'the-cart' },
    { id: B, name: 'Twin' },
    { id: C, name: 'Twin' },
    { id: D, name: A },
    { id: E, name: 'twenty-one-characters' },
  ])
    await server.api('POST', DASHBOARDS, { requestId: rest.id, dashboard: jsonOf([{}], rest) });
  return workspace({}, server.url);
}

// Nothing listens on port 1, so a link that was followed would fail.
it.each([
  [A, A],
  ['cART', A],
  ['the-cart', A],
  ['twenty-one-characters', E],
  [`http://127.0.0.1:1/dashboards/${B}?time=1h`, B],
  [`http://127.0.0.1:1/#/dashboards/${B}`, B],
  ['http://127.0.0.1:1/#/dashboards/s/the-cart', A],
])('gets %s', async (reference, id) => {
  const { stdout } = await (await shop()).cx(`dashboards get ${reference}`);
  expect(JSON.parse(stdout).dashboard.id).toBe(id);
});

it.each([
  ['Twin', new RegExp(`2 dashboards[^]*${B}[^]*${C}`)],
  ['Carts', /Did you mean "?Cart/],
  ['http://127.0.0.1:1/logs', /not a link to a dashboard/],
])('does not pull %s', async (reference, message) => {
  expect(await (await shop()).cx(`dashboards pull ${reference}`)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

it('pulls a dashboard once that is named twice', async () => {
  const { stdout } = await (await shop()).cx(`dashboards pull Cart ${A} --out all/ -o json`);
  expect(JSON.parse(stdout)).toMatchObject([{ id: A, action: 'create' }]);
});

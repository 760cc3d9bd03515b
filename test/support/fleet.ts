import { workspace } from './cx.js';
import { planOf } from './dashboards.js';
import { DASHBOARDS, tenant } from './servers.js';

export const note = (text, rest = {}) => planOf({ text }, rest);

/** A folder of plans that one owner deploys, through the CLI, to a tenant of its own. */
export async function setUp(files, intercept?) {
  const server = await tenant(intercept);
  const space = workspace({ 'cx.yaml': 'owner: shop\n', ...files }, server.url);
  const deploy = (rest = '.') => space.cx(`dashboards deploy ${rest} --yes --no-verify -o json`);
  async function edit(id, from, to, envelope = {}) {
    const dashboard = JSON.parse(
      JSON.stringify((await server.stored(id)).dashboard).replace(from, to),
    );
    await server.api('PUT', DASHBOARDS, { requestId: 'r', dashboard, ...envelope });
  }
  const names = async () =>
    (await server.api('GET', `${DASHBOARDS}/catalog/list`)).body.items
      .map(({ name }) => name)
      .sort();
  return {
    server,
    ...space,
    deploy,
    edit,
    names,
    actions: async (rest?) => (await deploy(rest)).json.map(({ action }) => action),
  };
}

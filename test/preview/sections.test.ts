import { expect, it } from 'vitest';
import { widgetsShown } from '../../src/preview/dashboard.js';
import { previewDashboard } from '../../src/preview/preview-dashboard.js';
import { verifyDashboard } from '../../src/verify/verify.js';
import { loadInputs } from '../../src/workspace/inputs.js';
import { fileOf, planOf } from '../support/dashboards.js';
import { clientOf, viewOf } from '../support/previews.js';
import { tenant } from '../support/servers.js';

const WIDGET = {
  title: 'Up',
  type: 'gauge',
  promql: 'sum(up{env=~${env}})',
  links: [{ title: 'Wiki', url: 'https://example.com/{{env}}' }],
};
const repeated = (env = { metric: 'up', label: 'env' }) =>
  planOf([], {
    variables: { env: { ...env, multi: true } },
    sections: [
      { name: 'Each', repeat: 'env', widgets: [WIDGET] },
      { name: 'Together', widgets: [WIDGET] },
    ],
  });
const copiesIn = ({ sections }) => sections.flatMap(({ copy }) => copy ?? []);

it('repeats a section for every option when All is chosen', async () => {
  expect(copiesIn(await viewOf(repeated()))).toEqual(['env: dev', 'env: prod', 'env: staging']);
});

it('gives each copy one value, and other sections all that are chosen', async () => {
  const view = await viewOf(repeated(), { variables: { env: ['prod', 'dev'] } });
  expect(widgetsShown(view.sections).flatMap(({ queries }) => queries)).toEqual([
    'sum(up{env=~"prod"})',
    'sum(up{env=~"dev"})',
    expect.stringContaining('prod|dev'),
  ]);
});

it("fills a link with its copy's value, and leaves it as text where there are several", async () => {
  const view = await viewOf(repeated(), { variables: { env: ['a/b', 'dev'] } });
  expect(widgetsShown(view.sections).map(({ links }) => links[0].url)).toEqual([
    'https://example.com/a%2Fb',
    'https://example.com/dev',
    undefined,
  ]);
});

it('stops at 20 copies, and says so', async () => {
  const values = Array.from({ length: 23 }, (_, index) => `e${index}`);
  const view = await viewOf(repeated({ values }), { variables: { env: ['All'] } });
  expect(copiesIn(view)).toHaveLength(20);
  expect(view.sections[19].note).toContain('20 of 23');
});

it('says why when the variable has no options', async () => {
  const view = await viewOf(repeated({ metric: 'up', label: 'nothing' }));
  expect(widgetsShown(view.sections)[0].picture.reasons[0].message).toContain(
    'the variable that fills it',
  );
});

it('is verified as its first copy', async () => {
  const [loaded] = loadInputs([fileOf(repeated())]);
  const { queries } = await verifyDashboard(clientOf(await tenant()), loaded);
  expect(queries[0].sent).toBe('sum(up{env=~"dev"})');
});

it('names the copy that has nothing to draw', async () => {
  const [loaded] = loadInputs([fileOf(repeated())]);
  const variables = { env: ['prod', 'moon'] };
  const { undrawn } = await previewDashboard(clientOf(await tenant()), loaded, { variables });
  expect(undrawn.map(({ widget }) => widget)).toEqual(['Up (env: moon)']);
});

import { expect, it } from 'vitest';
import { workspace } from '../../../support/cx.js';
import { jsonOf } from '../../../support/dashboards.js';
import { describeRule } from '../../../support/rules.js';

describeRule('variable/missing-id', {
  fires: [
    {
      plan: { filters: [{ label: 'env', raw: { id: null } }] },
      says: 'filter',
      underlines: 'label',
    },
    {
      plan: { variables: { env: { values: ['a'], raw: { id: null } } } },
      says: 'variable',
      underlines: 'env',
    },
  ],
  silent: [
    { plan: { filters: [{ label: 'env' }] } },
    { plan: { variables: { env: ['a'] } } },
    {
      name: 'the old kind of variable',
      json: {
        variables: [
          {
            name: 'env',
            definition: { multiSelect: { source: { constantList: { values: ['a'] } } } },
          },
        ],
      },
    },
  ],
});

it.each([0, 2])(
  '--fix gives each an id of its own and changes nothing else, at indent %i',
  async (indent) => {
    const filter = { source: { metrics: { label: 'env' } }, enabled: true };
    const filters = [filter, filter, { id: null, ...filter }, { id: { value: '' }, ...filter }];
    const { cx, read } = workspace({
      'a.json': JSON.stringify(jsonOf([{}], { filters }), null, indent),
    });
    await cx('dashboards check a.json --fix');
    const fixed = JSON.parse(read('a.json'));
    const id = { value: expect.stringMatching(/^[\da-f-]{36}$/) };
    expect(fixed).toEqual(jsonOf([{}], { filters: filters.map(() => ({ ...filter, id })) }));
    expect(new Set(fixed.filters.map((each) => each.id.value)).size).toBe(4);
  },
);

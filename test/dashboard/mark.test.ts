import { expect, it } from 'vitest';
import { markOf, withMark, withoutMark } from '../../src/dashboard/mark.js';
import { withServerDefaults } from '../../src/dashboard/server-defaults.js';
import { jsonOf } from '../support/dashboards.js';

it('the mark has a frozen form, survives the server, and does not pass to a copy', () => {
  const dashboard = jsonOf([{}], { description: 'Two\nlines' });
  const marked = withMark(dashboard, { owner: 'a team', source: 'x]/é+.yaml' });
  expect(marked.description).toMatchInlineSnapshot(`
    "Two
    lines
    [cx-dashboards owner=a%20team source=x%5D/é%2B.yaml digest=49d66435f2a57602]"
  `);
  expect(withMark(withServerDefaults(marked), markOf(marked)).description).toBe(marked.description);
  expect(markOf(marked).source).toBe('x]/é+.yaml');
  expect(withoutMark(marked)).toEqual(dashboard);
  expect(markOf({ ...marked, id: 'c'.repeat(21) })).toBeUndefined();
});

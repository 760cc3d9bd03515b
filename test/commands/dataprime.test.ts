import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';

it('lists, shows and checks without credentials', async () => {
  const { cx } = workspace();
  expect((await cx('dataprime list --filter functions --name SUBSTR -o json')).json).toEqual([
    {
      name: 'substr',
      type: 'function',
      syntax: 'substr(value: string, from: number, length?: number): string',
      description: 'Cuts a piece out of text.',
      category: ['string'],
    },
  ]);
  expect((await cx('dataprime show where')).stdout).toContain('filter condition');
  expect(await cx('dataprime show grupby')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Did you mean groupby?'),
  });
  expect(await cx(['dataprime', 'check', 'source logs | head 5'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('query:1:15'),
  });
});

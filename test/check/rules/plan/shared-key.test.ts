import { describe, expect, it } from 'vitest';
import { build, findingsOf, planOf, widgetsIn } from '../../../support/dashboards.js';
import { describeRule } from '../../../support/rules.js';

const errors = (rest = {}) => ({ title: 'Errors', text: 'Hello', ...rest });
const untitled = errors({ title: undefined });
const [ID_A, ID_B] = ['a', 'b'].map((digit) => `6f1d2c3b-4a59-4e68-8b7a-0c1d2e3f4a5${digit}`);
const notesOn = (plan) => findingsOf(plan).filter(({ rule }) => rule === 'plan/shared-key');
const firstId = (widgets) => widgetsIn(build(planOf(widgets)))[0].id.value;

describeRule('plan/shared-key', {
  fires: [
    {
      name: 'a repeated title',
      widget: [errors(), errors()],
      underlines: 'Errors',
      says: 'also called "Errors"',
    },
    {
      name: 'a repeated key',
      widget: [errors({ key: 'a' }), errors({ title: 'B', key: 'a' })],
      underlines: 'B',
      says: 'the key "a"',
    },
    {
      name: 'two widgets without a title',
      widget: [untitled, untitled],
      underlines: 'text',
      says: 'no title',
    },
    {
      name: 'a pinned id on the second alone',
      widget: [errors(), errors({ id: ID_A })],
      underlines: 'Errors',
      says: 'also called',
    },
  ],
  silent: [
    { name: 'different titles', widget: [errors(), errors({ title: 'errors' })] },
    { name: 'a key on the second', widget: [errors(), errors({ key: 'more' })] },
    { name: 'a key on the first', widget: [errors({ key: 'first' }), errors()] },
    { name: 'ids pinned on both', widget: [errors({ id: ID_A }), errors({ id: ID_B })] },
    { name: 'a widget that ignores it', widget: [errors(), errors({ ignore: 'plan/shared-key' })] },
  ],
});

describe('plan/shared-key', () => {
  it('points at the later title', () => {
    const plan = `version: 1
name: Shop - Test
sections:
  - widgets: [{ title: Errors, text: a }]
  - widgets: [{ title: Errors, text: b }]`;
    expect(notesOn(plan)).toMatchObject([{ line: 5, column: 24 }]);
  });

  it('is silent on a recipe that is used twice', () => {
    const sections = ['cart', 'search'].map((service) => ({
      use: 'http',
      with: { match: { service } },
    }));
    const plan = planOf([], { sections });
    const titles = widgetsIn(build(plan)).map(({ title }) => title);
    expect(new Set(titles).size).toBeLessThan(titles.length);
    expect(notesOn(plan)).toEqual([]);
  });
});

describe("the first widget's id", () => {
  it('changes when a second takes its title', () => {
    expect(firstId([errors(), errors()])).not.toBe(firstId([errors()]));
  });

  it('stays when the second has a key', () => {
    expect(firstId([errors(), errors({ key: 'more' })])).toBe(firstId([errors()]));
  });
});

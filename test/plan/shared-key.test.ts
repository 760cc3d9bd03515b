import { describe, expect, it } from 'vitest';
import { build, findingsOf, planOf, widgetsIn } from '../support/dashboards.js';

const errors = (rest = {}) => ({ title: 'Errors', text: 'Hello', ...rest });
const untitled = errors({ title: undefined });
const [ID_A, ID_B] = ['a', 'b'].map((digit) => `6f1d2c3b-4a59-4e68-8b7a-0c1d2e3f4a5${digit}`);
const notesOn = (plan) => findingsOf(plan).filter(({ rule }) => rule === 'plan/shared-key');
const firstId = (widgets) => widgetsIn(build(planOf(widgets)))[0].id.value;

describe('plan/shared-key', () => {
  it.each([
    ['a repeated title', [errors(), errors()], 'also called "Errors"'],
    ['a repeated key', [errors({ key: 'a' }), errors({ title: 'B', key: 'a' })], 'the key "a"'],
    ['two widgets without a title', [untitled, untitled], 'no title'],
    ['a pinned id on the second alone', [errors(), errors({ id: ID_A })], 'also called'],
  ])('reports %s once', (_, widgets, message) => {
    expect(notesOn(planOf(widgets))).toMatchObject([
      { severity: 'SEVERITY_INFO', message: expect.stringContaining(message) },
    ]);
  });

  it('points at the later title', () => {
    const plan = `version: 1
name: Shop - Test
sections:
  - widgets: [{ title: Errors, text: a }]
  - widgets: [{ title: Errors, text: b }]`;
    expect(notesOn(plan)).toMatchObject([{ line: 5, column: 24 }]);
  });

  it.each([
    ['different titles', [errors(), errors({ title: 'errors' })]],
    ['a key on the second', [errors(), errors({ key: 'more' })]],
    ['a key on the first', [errors({ key: 'first' }), errors()]],
    ['ids pinned on both', [errors({ id: ID_A }), errors({ id: ID_B })]],
    ['a widget that ignores it', [errors(), errors({ ignore: 'plan/shared-key' })]],
  ])('is silent on %s', (_, widgets) => {
    expect(notesOn(planOf(widgets))).toEqual([]);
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

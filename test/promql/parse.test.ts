import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parsePromql } from '../../src/promql/parse.js';
import { checkTypes } from '../../src/promql/type-check.js';

it.each([
  [`${'('.repeat(3000)}up${')'.repeat(3000)}`, 'limit of 100 levels'],
  [`up${' + up'.repeat(3000)}`, 'limit of 250 operators'],
  ['a'.repeat(100_001), 'limit of 100000 characters'],
  [`${'abs(-'.repeat(99)}up${')'.repeat(99)}`, undefined],
  [`up${' ^ up'.repeat(249)}`, undefined],
  [`up${' or up'.repeat(249)}`, undefined],
  [`up{${'a!="b", '.repeat(2000)}}`, undefined],
])('names a limit only past it (%#)', (query, words) => {
  expect(parsePromql(query).fault?.message).toEqual(words && expect.stringContaining(words));
});

it('never throws', () => {
  const pieces =
    'sum rate topk by on offset bool or up ( ) [ ] { } , : = =~ == - ^ @ 1 5m " \' ` \\ # ${a} $a {{a}} "a" group_left start()'.split(
      ' ',
    );
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 14, size: 'max' }),
      (parts) => {
        const { root, fault } = parsePromql(parts.join(''));
        expect(root ? checkTypes(root) : [fault]).not.toContain(undefined);
      },
    ),
    { seed: 3, numRuns: 4000 },
  );
});

it('reads its own strings in a query that has the shape of an earlier one', () => {
  const valueIn = (query) => parsePromql(query).root.matchers[0].value.value;
  expect(valueIn('up{job="cart"}')).toBe('cart');
  expect(valueIn('up{job="mail"}')).toBe('mail');
});

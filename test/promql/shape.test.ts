import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseGrammar } from '../../src/promql/grammar.js';
import { parsePromql } from '../../src/promql/parse.js';
import { scan } from '../../src/promql/scan.js';
import { shapeOf } from '../../src/promql/shape.js';

it('gives what the query would give alone', () => {
  const inString = fc.constantFrom(...'a ${v} {{v}} $v <v> [ ] # \\\\ \\" ` \' :'.split(' '));
  const string = fc.array(inString, { maxLength: 3 }).map((parts) => `"${parts.join('')}"`);
  const word = fc.constantFrom(
    ...'up a_b a:b $ . * on() group_left avg_over_time {{v}} label_replace( rate( ) { } a= a=~ , [5m] [5m: ] ${v} # \n " `'.split(
      ' ',
    ),
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(word, string), { maxLength: 10, size: 'max' }), (parts) => {
      const query = parts.join('');
      const { masked, variables } = scan(query);
      expect(shapeOf(query)).toEqual({ variables, tree: parseGrammar(masked) });
    }),
    { seed: 15, numRuns: 3000 },
  );
});

it('leaves each query its own strings', () => {
  const values = ['aa', 'bb'].map((job) => parsePromql(`up{job="${job}"}`).root.matchers[0].value);
  expect(values).toMatchObject([{ value: 'aa' }, { value: 'bb' }]);
});

import { widgetTraitsOf } from '../../../dashboard/queries.js';
import { columnsOf, type Scope } from '../../../dataprime/analysis/scope.js';
import { describeType, type Type } from '../../../dataprime/analysis/types.js';
import type { Query } from '../../../dataprime/ast.js';
import { shortKeypathText } from '../../../dataprime/keypath.js';
import { listOf } from '../../../util/words.js';
import { inQuery } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const NEVER_A_NUMBER = ['bool', 'timestamp', 'severity', 'array'];

/** The result's fields, each with its type, if the query alone shows that none is a number. */
function fieldsWithoutNumber(root: Query, result: Scope): string[] | undefined {
  // Text from these stages is often digits, which a widget may well read as a number.
  const mayHoldDigits = root.stages.some(({ kind }) => kind === 'extract' || kind === 'enrich');
  const isNoNumber = ({ kind }: Type): boolean =>
    NEVER_A_NUMBER.includes(kind) || (kind === 'string' && !mayHoldDigits);
  const columns = columnsOf(result);
  if (!columns?.length || !columns.every(({ type }) => isNoNumber(type))) return undefined;
  return columns.map(
    ({ keys, type }) => `${shortKeypathText({ root: '$d', keys })} is ${describeType(type)}`,
  );
}

export const noNumber: Rule = {
  id: 'dataprime/no-number',
  level: 'warning',
  why: 'A gauge or chart draws numbers. Where the types depend on the data, `verify` reports this as `result/no-number`.',
  example: {
    in: 'widget',
    wrong: 'type: gauge\ndataprime: source logs | distinct $l.subsystemname',
    right: 'type: gauge\ndataprime: source logs | distinct $l.subsystemname | count',
  },
  *check({ dataprime }) {
    for (const { site, root, result } of dataprime) {
      const last = root.stages.at(-1);
      if (!last || widgetTraitsOf(site)?.listsRows !== false) continue;
      const fields = fieldsWithoutNumber(root, result);
      if (!fields) continue;
      const stage =
        root.stages.findLast(({ command }) => command.text === result.replacedBy) ?? last;
      yield {
        message: `This widget needs a number, but ${listOf(fields, 'and')}.`,
        help: 'Aggregate, as in | aggregate count() as n, cast with value:number, or use a table.',
        ...inQuery(site, stage.command),
      };
    }
  },
};

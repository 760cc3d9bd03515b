import { conjunctsOf, nodesOf, stagesOf, type Expression } from '../../../dataprime/ast.js';
import { replacing } from '../../../source/findings/diagnostic.js';
import { inQuery } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const plan = (condition: string): string => `variables:
  apps: { field: $l.applicationname, multi: true }
sections:
  - widgets:
      - type: gauge
        dataprime: source logs | filter ${condition} | count`;

const isParameter = (node: Expression, name: string): boolean =>
  node.kind === 'parameter' && node.name === name;

/** `$p.x == null`, or any other way of asking. */
function testsForNull(node: Expression, name: string): boolean {
  if (node.kind === 'call')
    return (
      node.name.text === 'firstNonNull' && node.args.some(({ value }) => isParameter(value, name))
    );
  return (
    node.kind === 'binary' &&
    [node.left, node.right].some((side) => isParameter(side, name)) &&
    [node.left.kind, node.right.kind].includes('null')
  );
}

export const allGuard: Rule = {
  id: 'dataprime/all-guard',
  level: 'warning',
  why: 'Choosing "All" makes a multi-value variable null, so a filter on it then drops every row.',
  example: {
    in: 'plan',
    wrong: plan('$l.applicationname.inArray($p.apps)'),
    right: plan('$p.apps == null || $l.applicationname.inArray($p.apps)'),
  },
  *check({ dataprime, variables }) {
    const names = variables
      .filter(({ type, offersAll }) => type === 'multi' && offersAll)
      .map(({ name }) => name);
    for (const { site, root } of dataprime) {
      if (!names.some((name) => site.text.includes(name))) continue;
      const parts = stagesOf(root).flatMap((stage) =>
        stage.kind === 'filter' ? conjunctsOf(stage.condition) : [],
      );
      for (const part of parts) {
        const nodes = nodesOf(part);
        for (const name of names) {
          const call = nodes.find(
            (node) =>
              node.kind === 'call' && node.args.some(({ value }) => isParameter(value, name)),
          );
          if (!call || nodes.some((node) => testsForNull(node, name))) continue;
          const guarded = `($p.${name} == null || ${site.text.slice(part.start, part.end)})`;
          // A test for null elsewhere means that the author had something in mind, which a second one would hide.
          const isTestedElsewhere = parts
            .flatMap((each) => nodesOf(each))
            .some((node) => testsForNull(node, name));
          const fix = call === part && !isTestedElsewhere ? replacing(part, guarded) : undefined;
          yield {
            message: `This drops every row when "${name}" is at All.`,
            help: `Write ${guarded}.`,
            fix,
            ...inQuery(site, call),
          };
        }
      }
    }
  },
};

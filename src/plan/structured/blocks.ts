import { own } from '../../util/json.js';
import { childPointer } from '../../util/pointer.js';
import { didYouMean } from '../../util/words.js';
import type { Code } from './code.js';
import { mistake, MOST_BLOCK_USES, type Node, type Scope } from './nodes.js';

export const blockNames = ({ context }: Scope): string[] =>
  Object.keys(context.declared.blocks ?? {});

/** Compiles the block that `reference` names. */
export function expandBlock(
  reference: Node,
  scope: Scope,
  compile: (block: Node, scope: Scope) => Code,
): Code {
  const name = String(reference.node);
  const node = own(scope.context.declared.blocks, name);
  if (node === undefined) {
    const help = didYouMean(name, blockNames(scope)) ?? 'Add it to blocks, at the top of the plan.';
    return mistake(scope, reference.pointer, `There is no block named "${name}".`, help);
  }
  const trail = [...scope.trail, name];
  if (scope.trail.includes(name)) {
    const cycle = trail.slice(trail.indexOf(name)).join(' -> ');
    return mistake(
      scope,
      reference.pointer,
      `These blocks form a cycle: ${cycle}.`,
      'DataPrime has no recursion; remove one of the references.',
    );
  }
  if (--scope.budget.blocks < 0) {
    return mistake(
      scope,
      childPointer('/blocks', trail[0] ?? name),
      `One query uses blocks more than ${MOST_BLOCK_USES} times.`,
      'Use fewer.',
      'key',
    );
  }
  const pointer = childPointer('/blocks', name);
  scope.context.countCopy(pointer);
  return compile({ node, pointer }, { ...scope, trail });
}

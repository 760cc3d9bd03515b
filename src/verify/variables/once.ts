import type { Problem } from '../../source/findings/finding.js';

/** Every query that uses a variable finds the same fault in it, and that is one cause. */
export function oncePerPlace(problems: Problem[]): Problem[] {
  const isFirst = ({ rule, pointer }: Problem, index: number): boolean =>
    problems.findIndex((other) => other.rule === rule && other.pointer === pointer) === index;
  const isShared = ({ rule, target }: Problem): boolean =>
    ['variable/unknown-value', 'variable/wrong-values'].includes(rule) && !target;
  return problems.filter((problem, index) => !isShared(problem) || isFirst(problem, index));
}

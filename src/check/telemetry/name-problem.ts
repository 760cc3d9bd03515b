import type { Problem } from '../../source/findings/finding.js';

/** What is wrong with a name, without its place. */
export type NameProblem = Pick<Problem, 'rule' | 'level' | 'message' | 'help'>;
export type Place = Pick<Problem, 'pointer' | 'target'>;

export const at = (place: Place, problem: NameProblem | undefined): Problem[] =>
  problem ? [{ ...problem, ...place }] : [];

export const asWarning = (problem: NameProblem | undefined): NameProblem | undefined =>
  problem && { ...problem, level: 'warning' };

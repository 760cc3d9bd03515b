import type { Problem } from '../../source/findings/finding.js';

/** What is wrong with a name, without its place. */
export type Doubt = Pick<Problem, 'rule' | 'level' | 'message' | 'help'>;
export type Place = Pick<Problem, 'pointer' | 'target'>;

export const at = (place: Place, doubt: Doubt | undefined): Problem[] =>
  doubt ? [{ ...doubt, ...place }] : [];

export const asWarning = (doubt: Doubt | undefined): Doubt | undefined =>
  doubt && { ...doubt, level: 'warning' };

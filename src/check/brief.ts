import { SEVERITIES, type Finding, type Level, type Problem } from '../source/findings/finding.js';

export const MOST_REPEATS_SHOWN = 12;

/** Findings that are alike are folded into one in text. */
export const likenessOf = ({ rule, message, help }: Problem | Finding, severity: string): string =>
  `${severity} ${rule} ${message} ${help}`;

/** Counts the problems that a text report would not place anyway: hidden notes, and the tail of each fold. */
export class Brief {
  readonly unlisted: Record<Level, number> = { error: 0, warning: 0, info: 0 };
  private readonly seen = new Map<string, number>();

  constructor(private readonly showsNotes: boolean) {}

  readonly lists = (problem: Problem): boolean => {
    // The report counts fixes, and only a place tells whether a fix is possible.
    const isListed =
      (problem.level !== 'info' || this.showsNotes) &&
      (problem.fix !== undefined || this.count(problem) <= MOST_REPEATS_SHOWN + 1);
    if (!isListed) this.unlisted[problem.level]++;
    return isListed;
  };

  unlistedLike(finding: Finding): number {
    return Math.max(
      0,
      (this.seen.get(likenessOf(finding, finding.severity)) ?? 0) - MOST_REPEATS_SHOWN - 1,
    );
  }

  private count(problem: Problem): number {
    const likeness = likenessOf(problem, SEVERITIES[problem.level]);
    const count = (this.seen.get(likeness) ?? 0) + 1;
    this.seen.set(likeness, count);
    return count;
  }
}

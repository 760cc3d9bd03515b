import {
  SEVERITIES,
  type Finding,
  type Level,
  type Problem,
} from '../../source/findings/finding.js';

export const MOST_REPEATS_SHOWN = 12;
/** The first finding of a group, and its repeats. */
const MOST_LOCATED = MOST_REPEATS_SHOWN + 1;

/** In text, findings with the same key are folded into one. */
export const foldKey = ({ rule, message, help }: Problem | Finding, severity: string): string =>
  `${severity} ${rule} ${message} ${help}`;

/**
 * Counts the problems whose place a text report would not show: hidden notes, and the tail of each
 * fold. Finding a problem's line costs more than finding the problem, so these are not located.
 */
export class FoldCounter {
  readonly omitted: Record<Level, number> = { error: 0, warning: 0, info: 0 };
  private readonly counts = new Map<string, number>();

  constructor(private readonly showsNotes: boolean) {}

  /** Counts a problem, and says whether the report needs its place. */
  admit(problem: Problem): boolean {
    const isNeeded = this.needsPlace(problem);
    if (!isNeeded) this.omitted[problem.level]++;
    return isNeeded;
  }

  /** How many problems were omitted from this finding's fold. */
  omittedLike(finding: Finding): number {
    const count = this.counts.get(foldKey(finding, finding.severity)) ?? 0;
    return Math.max(0, count - MOST_LOCATED);
  }

  private needsPlace(problem: Problem): boolean {
    if (problem.level === 'info' && !this.showsNotes) return false;
    // The report counts fixes, and only a place tells whether a fix is possible.
    if (problem.fix !== undefined) return true;
    const key = foldKey(problem, SEVERITIES[problem.level]);
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count <= MOST_LOCATED;
  }
}

import {
  SEVERITIES,
  type Finding,
  type Level,
  type Problem,
} from '../../source/findings/finding.js';

const LEVELS = Object.keys(SEVERITIES) as Level[];

export const MOST_REPEATS_SHOWN = 12;
/** The first finding of a group, and its repeats. */
const MOST_LOCATED = MOST_REPEATS_SHOWN + 1;

/** In text, findings with the same key are folded into one. */
export const foldKey = ({ rule, message, help }: Problem | Finding, severity: string): string =>
  `${severity} ${rule} ${message} ${help}`;

/** How many problems a text report has no place for. */
export interface Omissions {
  byLevel: Record<Level, number>;
  byFold: Map<string, number>;
}

/**
 * Counts the problems whose place a text report would not show: hidden notes, and the tail of each
 * fold. Finding a problem's line costs more than finding the problem, so these are not located.
 */
export class FoldCounter {
  readonly omissions: Omissions = { byLevel: { error: 0, warning: 0, info: 0 }, byFold: new Map() };
  private readonly located = new Map<string, number>();

  constructor(readonly showsNotes: boolean) {}

  /** Those of one dashboard's problems whose place the report may need. Only places tell which of them come first. */
  readonly pick = (problems: Problem[]): Problem[] => {
    const picked = problems.filter((problem) => !this.omits(problem));
    for (const problem of picked) addCount(this.located, keyOf(problem), 1);
    return picked;
  };

  /** Takes over what another counter has omitted. */
  add({ byLevel, byFold }: Omissions): void {
    for (const level of LEVELS) this.omissions.byLevel[level] += byLevel[level];
    for (const [key, count] of byFold) addCount(this.omissions.byFold, key, count);
  }

  /** How many problems were omitted from this finding's fold. */
  omittedLike(finding: Finding): number {
    return this.omissions.byFold.get(foldKey(finding, finding.severity)) ?? 0;
  }

  private omits(problem: Problem): boolean {
    const isHidden = problem.level === 'info' && !this.showsNotes;
    if (!isHidden) {
      // The report counts fixes, and only a place tells whether a fix is possible.
      if (problem.fix !== undefined) return false;
      const key = keyOf(problem);
      if ((this.located.get(key) ?? 0) < MOST_LOCATED) return false;
      addCount(this.omissions.byFold, key, 1);
    }
    this.omissions.byLevel[problem.level]++;
    return true;
  }
}

const keyOf = (problem: Problem): string => foldKey(problem, SEVERITIES[problem.level]);

function addCount(counts: Map<string, number>, key: string, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

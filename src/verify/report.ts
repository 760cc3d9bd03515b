import type { Language } from '../dashboard/queries.js';
import { isError, isWarning, type Finding, type Place } from '../source/findings/finding.js';

export const STATUSES = ['pass', 'empty', 'fail', 'unchecked'] as const;
export type Status = (typeof STATUSES)[number];

export interface QueryReport extends Place {
  /** The widget's title, or the name of the variable or annotation. */
  widget: string;
  location: string;
  language: Language;
  query: string;
  sent: string;
  status: Status;
  reason?: string;
  /** How many warnings say that what it shows is wrong. Each is among the findings. */
  warnings?: number;
}

export interface Verification {
  queries: QueryReport[];
  findings: Finding[];
  /** Why Coralogix's own check, though it exists, could not be asked. */
  outages: string[];
}

export type Summary = Record<Status | 'total' | 'errors' | 'warnings', number>;

export function summarize({
  queries,
  findings,
}: Pick<Verification, 'queries' | 'findings'>): Summary {
  const count = (status: Status): number =>
    queries.filter((query) => query.status === status).length;
  return {
    total: queries.length,
    pass: count('pass'),
    empty: count('empty'),
    fail: count('fail'),
    unchecked: count('unchecked'),
    errors: findings.filter(isError).length,
    warnings: findings.filter(isWarning).length,
  };
}

export function combine(verifications: Verification[]): Verification {
  return {
    queries: verifications.flatMap(({ queries }) => queries),
    findings: verifications.flatMap(({ findings }) => findings),
    outages: [...new Set(verifications.flatMap(({ outages }) => outages))],
  };
}

/** A fault wins over not knowing. Under `strict`, warnings and empty queries are faults. */
export function outcomeOf(
  verification: Verification,
  strict: boolean,
): 'sound' | 'faulty' | 'unknown' {
  const { fail, errors, empty, warnings, unchecked } = summarize(verification);
  if (fail + errors + (strict ? empty + warnings : 0) > 0) return 'faulty';
  return unchecked + verification.outages.length > 0 ? 'unknown' : 'sound';
}

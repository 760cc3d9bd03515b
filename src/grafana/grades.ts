/** From the best to the worst. */
export const GRADES = ['exact', 'unconfirmed', 'lossy', 'none'] as const;
export type Grade = (typeof GRADES)[number];

/** Why something is not exact, in a sentence for each cause. */
export class Notes {
  private readonly grades = new Map<string, Grade>();

  /** It is exact if Coralogix works as it seems to. */
  unconfirmed(sentence: string): void {
    this.grades.set(sentence, 'unconfirmed');
  }

  lossy(sentence: string): void {
    this.grades.set(sentence, 'lossy');
  }

  include(other: Notes): void {
    for (const [sentence, grade] of other.grades) this.grades.set(sentence, grade);
  }

  get grade(): Grade {
    const present = new Set(this.grades.values());
    return GRADES.findLast((grade) => present.has(grade)) ?? 'exact';
  }

  /** Losses come first. */
  get sentences(): string[] {
    const rank = (sentence: string): number => GRADES.indexOf(this.grades.get(sentence) ?? 'exact');
    return [...this.grades.keys()].sort((a, b) => rank(b) - rank(a));
  }
}

/** A panel, query or variable that has no form in a plan. The message is a sentence that says why. */
export class Unconvertible extends Error {}

/** What `convert` gives, or why it gives nothing. */
export function attempt<T>(convert: () => T): T | Unconvertible {
  try {
    return convert();
  } catch (error) {
    if (error instanceof Unconvertible) return error;
    throw error;
  }
}

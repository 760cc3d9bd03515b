import { CxError } from '../../source/findings/errors.js';
import type { Verdict } from '../verdict.js';

export const skippedLook = (subject: string, error: CxError): string =>
  `Skipped a look at ${subject}, which might explain an empty widget or missing rows: ${error.message}`;

/** Runs the extra requests for one empty query. One that cannot be made leaves a note, and no evidence. */
export class Probes {
  private readonly notes: string[] = [];

  async attempt<T>(subject: string, probe: () => Promise<T>): Promise<T | undefined> {
    try {
      return await probe();
    } catch (error) {
      if (!(error instanceof CxError)) throw error;
      this.notes.push(skippedLook(subject, error));
      return undefined;
    }
  }

  noted(verdict: Verdict): Verdict {
    return this.notes.length > 0 ? { ...verdict, notes: this.notes } : verdict;
  }
}

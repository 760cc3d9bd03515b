import { CxError } from '../../src/source/findings/errors.js';
import type { Scratch } from './scratch.js';

export interface Answer {
  text: string;
  /** False if this answer makes the tool unsafe or wrong. */
  holds: boolean;
}

/** One thing that no public source settles. `doubt`, `handling` and the way to check it are its row in the docs. */
export type Point = { doubt: string; handling: string } & (
  { ask: (scratch: Scratch) => Promise<Answer>; failsIf?: string } | { byHand: string }
);

export const found = (text: string, holds = true): Answer => ({ text, holds });

export const yesOrNo = (isSo: boolean): string => (isSo ? 'yes' : 'no');

export function cannotTell(reason: string): never {
  throw new CxError('unavailable', 'no-evidence', reason);
}

/** The error with which the server refused, or undefined if it did not. An outage is no answer, and is thrown. */
export async function refusalOf(request: Promise<unknown>): Promise<CxError | undefined> {
  try {
    await request;
    return undefined;
  } catch (error) {
    if (error instanceof CxError && error.kind === 'invalid') return error;
    throw error;
  }
}

export const outcome = (refusal: CxError | undefined): string =>
  refusal ? `refused (${refusal.message})` : 'accepted';

/** Sends each form in turn, and says which the server takes. */
export async function outcomes(
  forms: string[],
  send: (form: string) => Promise<unknown>,
  mustWork = false,
) {
  const refusals = [];
  for (const form of forms) refusals.push(await refusalOf(send(form)));
  const lines = forms.map((form, index) => `${form}: ${outcome(refusals[index])}`);
  return found(lines.join('\n'), !mustWork || !refusals.some(Boolean));
}

import { messageOf } from '../../src/source/findings/errors.js';

export interface Suite {
  name: string;
  total: number;
  failures: string[];
  remark?: string;
}

/** `faultIn` says what is wrong with a case, if anything. */
export function suite<Case extends { id: string }>(
  name: string,
  cases: Case[],
  faultIn: (each: Case) => string | undefined,
): Suite {
  const failures = cases.flatMap((each) => {
    try {
      const fault = faultIn(each);
      return fault === undefined ? [] : `${each.id}: ${fault}`;
    } catch (error) {
      return `${each.id}: ${messageOf(error)}`;
    }
  });
  return { name, total: cases.length, failures };
}

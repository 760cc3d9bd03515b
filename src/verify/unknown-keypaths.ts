import { compileWarnings, type DataprimeResult } from '../coralogix/dataprime.js';

/** The warnings have no codes, so the phrase is matched. */
export const unknownKeypaths = (result: Pick<DataprimeResult, 'warnings'>): string[] =>
  compileWarnings(result).filter((said) => said.includes('keypath does not exist'));

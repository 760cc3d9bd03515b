import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { textIn } from '../../coralogix/profiles.js';
import { OWNER_ONLY, writeFileAtomically } from '../../source/files/files.js';
import { encodeData, jsonText } from './encode.js';
import type { Session } from '../session.js';

const USUAL_LIMIT = 100 * 1024;

/** Prints a query's result. Under TOON, a large one would fill an agent's context, so it goes to a file. */
export function printResult(
  session: Session,
  result: unknown,
  rows: number,
  text?: () => string,
): void {
  if (session.format !== 'toon') return session.print(result, text);
  const config = session.store.config();
  const { max_dataprime_direct_output_size: written } = config;
  const limit = typeof written === 'number' ? written : USUAL_LIMIT;
  const toon = encodeData(result, 'toon');
  if (limit < 0 || Buffer.byteLength(toon) <= limit) return session.terminal.write(toon);

  // The folder may be shared, so the name cannot be guessed.
  const name = `cx_results_${randomBytes(8).toString('hex')}.json`;
  const file = resolve(textIn(config, 'temp_dir') ?? tmpdir(), name);
  writeFileAtomically(file, jsonText(result), OWNER_ONLY);
  session.print({
    file,
    rows,
    note: `The result is over ${limit} bytes, so it is in this file, as JSON.`,
  });
}

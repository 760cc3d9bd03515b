import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { textIn, type Table } from '../../../coralogix/profiles.js';
import { OWNER_ONLY, writeFileAtomically } from '../../../source/files/files.js';
import { jsonText } from '../encode.js';
import { harmless } from '../terminal.js';
import { encodeToon } from '../toon-encoder.js';
import type { Format } from './format.js';

const DEFAULT_SIZE_LIMIT = 100 * 1024;

export const toon: Format = {
  isData: true,
  render(output, { config }) {
    const data = output.compactData?.() ?? output.data;
    if (output.rowCount === undefined) return toonText(data);
    return inlineOrInFile(data, output.rowCount, config());
  },
};

const toonText = (data: unknown): string => `${harmless(encodeToon(data))}\n`;

/** A large result would fill an agent's context, so it goes to a file. */
function inlineOrInFile(data: unknown, rows: number, config: Table): string {
  const { max_dataprime_direct_output_size: configured } = config;
  const limit = typeof configured === 'number' ? configured : DEFAULT_SIZE_LIMIT;
  const inline = toonText(data);
  if (limit < 0 || Buffer.byteLength(inline) <= limit) return inline;

  // The folder may be shared, so the name cannot be guessed.
  const name = `cx_results_${randomBytes(8).toString('hex')}.json`;
  const file = resolve(textIn(config, 'temp_dir') ?? tmpdir(), name);
  writeFileAtomically(file, jsonText(data), OWNER_ONLY);
  const note = `The result is over ${limit} bytes, so it is in this file, as JSON.`;
  return toonText({ file, rows, note });
}

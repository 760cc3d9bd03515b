import { checkDashboard } from '../check/check.js';
import { Configs } from '../check/config.js';
import { applyEdits } from '../source/edit.js';
import { encode } from '../source/encoding.js';
import { CxError } from '../source/errors.js';
import { writeFileAtomically } from '../source/files.js';
import { TextFile } from '../source/text-file.js';
import { readInputs } from './inputs.js';

/** A query shows one syntax error at a time, so fixing takes rounds. */
const MOST_ROUNDS = 100;

export interface Fixed {
  file: string;
  fixes: number;
}

/** Applies every safe fix in place. Other bytes stay as they are, and so does the file's encoding. */
export function fixFiles(inputs: (string | TextFile)[]): Fixed[] {
  const paths = inputs.filter((input) => typeof input === 'string');
  if (paths.length < inputs.length)
    throw new CxError('usage', 'usage', '--fix changes files, and stdin is not one.', 'Name the file.');
  const configs = new Configs();
  return [...new Set(Array.from(readInputs(paths, configs), ({ file }) => file))].flatMap((original) => {
    const { text, fixes } = fixText(original, configs);
    if (fixes === 0) return [];
    writeFileAtomically(original.name, encode(text, original.encoding));
    return [{ file: original.name, fixes }];
  });
}

function fixText(original: TextFile, configs: Configs): { text: string; fixes: number } {
  let [file, fixes] = [original, 0];
  let readings = [...readInputs([file], configs)];
  const unreadable = (): number => readings.filter(({ loaded }) => !loaded).length;
  const before = unreadable();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits = readings
      .flatMap(({ loaded }) => (loaded ? checkDashboard(loaded) : []))
      .flatMap(({ fix }) => (fix ? { ...file.span(fix), text: fix.text } : []));
    const { text, applied } = applyEdits(file.text, edits);
    if (text === file.text) break;
    const next = new TextFile(file.name, text);
    readings = [...readInputs([next], configs)];
    // A fix must never cost a file that could be read.
    if (unreadable() > before) break;
    [file, fixes] = [next, fixes + applied];
  }
  return { text: file.text, fixes };
}

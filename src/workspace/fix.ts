import { checkDashboard } from '../check/check.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import type { Settings } from '../plan/reuse/instances.js';
import { applyEdits } from '../source/documents/edit.js';
import { encode } from '../source/files/encoding.js';
import { UsageError } from '../source/findings/errors.js';
import { writeFileAtomically } from '../source/files/files.js';
import type { Fix } from '../source/findings/finding.js';
import { TextFile } from '../source/files/text-file.js';
import { readInputs } from './inputs.js';

/** A query shows one syntax error at a time, so fixing takes rounds. */
const MOST_ROUNDS = 100;

export interface Fixed {
  file: string;
  fixes: number;
}

/** Applies every safe fix in place. Other bytes stay as they are, and so does the file's encoding. */
export function fixFiles(inputs: (string | TextFile)[], settings: Settings): Fixed[] {
  const paths = inputs.filter((input) => typeof input === 'string');
  if (paths.length < inputs.length) {
    throw new UsageError('--fix changes files, and stdin is not one.', 'Name the file.');
  }
  const readings = readInputs(paths, settings);
  return [
    ...new Map(Array.from(readings, ({ file, loaded }) => [file, loaded?.settings ?? {}])),
  ].flatMap(([original, used]) => {
    const { text, fixes } = fixText(original, used);
    if (fixes === 0) return [];
    writeFileAtomically(original.name, encode(text, original.encoding));
    return [{ file: original.name, fixes }];
  });
}

function fixText(original: TextFile, settings: Settings): { text: string; fixes: number } {
  let file = original;
  let fixes = 0;
  let readings = [...readInputs([file], settings)];
  const unreadable = (): number => readings.filter(({ loaded }) => !loaded).length;
  const before = unreadable();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const dashboards = readings.flatMap(({ loaded }) => loaded ?? []);
    const edits = agreedFixes(dashboards).map((fix) => ({ ...file.span(fix), text: fix.text }));
    const { text, applied } = applyEdits(file.text, edits);
    if (text === file.text) break;
    const next = new TextFile(file.name, text);
    readings = [...readInputs([next], settings)];
    // A fix must never cost a file that could be read.
    if (unreadable() > before) break;
    [file, fixes] = [next, fixes + applied];
  }
  return { text: file.text, fixes };
}

/** The dashboards of one plan's `each` share their text, and what is right for one value may be wrong for another. */
function agreedFixes(dashboards: LoadedDashboard[]): Fix[] {
  const byPlan = new Map<string, Fix[]>();
  for (const loaded of dashboards) {
    const plan = JSON.stringify(loaded.locate(''));
    const fixes = checkDashboard(loaded).flatMap(({ fix }) => fix ?? []);
    const own = new Set(fixes.map((fix) => JSON.stringify(fix)));
    const agreed = byPlan.get(plan)?.filter((fix) => own.has(JSON.stringify(fix)));
    byPlan.set(plan, agreed ?? fixes);
  }
  return [...byPlan.values()].flat();
}

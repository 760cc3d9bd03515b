import { join } from 'node:path';
import {
  isOneFile,
  isRegularFile,
  readTextFile,
  writeFileAtomically,
} from '../source/files/files.js';
import { CxError } from '../source/findings/errors.js';
import { pathsFor } from '../workspace/file-names.js';
import { sharedFileError, type PresentFiles } from '../workspace/present-files.js';
import type { Imported } from './import-dashboard.js';

/** The file for each dashboard, by its id. One that is in `out` already keeps its file. */
export function filesFor(all: Imported[], out: string, present: PresentFiles): Map<string, string> {
  const distinct = [...new Map(all.map((each) => [each.id, each])).values()];
  if (isOneFile(out, distinct.length)) return new Map(distinct.map(({ id }) => [id, out]));
  const homeless = distinct.filter(({ id }) => !present.fileOf({ id }));
  const paths = pathsFor(homeless, present.stems());
  return new Map(
    distinct.map(({ id }) => [id, present.fileOf({ id }) ?? join(out, `${paths.shift()}.yaml`)]),
  );
}

/** A plan may have been edited since it was imported, so one that differs is not replaced unasked. */
export async function writePlan(
  file: string,
  text: string,
  present: PresentFiles,
  mayReplace: (file: string) => Promise<boolean>,
): Promise<void> {
  if (present.isShared(file))
    throw sharedFileError(file, 'Import to another file, and copy in the change.');
  // Git may have checked the file out with other line ends.
  const before = isRegularFile(file) ? readTextFile(file).text.replaceAll('\r\n', '\n') : undefined;
  if (before === text) return;
  if (before && !(await mayReplace(file))) {
    const message = `${file} differs from what was imported, and was left alone.`;
    throw new CxError('invalid', 'file-differs', message, 'Add --force to replace it.');
  }
  writeFileAtomically(file, text);
}

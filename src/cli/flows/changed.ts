import type { Settings } from '../../plan/reuse/instances.js';
import type { TextFile } from '../../source/files/text-file.js';
import { UsageError } from '../../source/findings/errors.js';
import { plural } from '../../util/words.js';
import { Changes } from '../../workspace/changes.js';
import type { Reading } from '../../workspace/load.js';
import type { Output } from '../output/output.js';
import { oneLine } from '../output/terminal.js';
import type { Session } from '../session.js';

/** The dashboards of the inputs that differ from a git revision. */
export function readChanged(
  ref: string,
  inputs: (string | TextFile)[],
  settings: Settings,
): Reading[] {
  const paths = inputs.filter((input) => typeof input === 'string');
  if (paths.length < inputs.length) {
    throw new UsageError('--changed cannot be used with stdin.', 'Name files or folders.');
  }
  return new Changes(ref, paths).readingsIn(paths, settings);
}

/** Says what `--changed` left to do, if it was given. The data keeps its shape. */
export function sayingChanged(
  { format }: Session,
  output: Output,
  ref: string | undefined,
  count: number,
  noun = 'dashboard',
): Output {
  if (ref === undefined) return output;
  const since = `changed since ${oneLine(ref)}`;
  if (count > 0) {
    return { ...output, hints: [...(output.hints ?? []), `${plural(count, noun)} ${since}.`] };
  }
  const line = `No ${noun} is new or ${since}.`;
  if (format.isData || format.needs === 'ciReport') return { ...output, notes: [line] };
  return { ...output, text: () => line, markdown: () => line };
}

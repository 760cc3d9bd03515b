import { readInputs } from '../../workspace/inputs.js';
import type { Reading } from '../../workspace/load.js';
import type { Settings } from '../../plan/reuse/instances.js';
import type { TextFile } from '../../source/files/text-file.js';
import type { Session } from '../session.js';
import { readChanged } from './changed.js';

/** Reads dashboards one at a time, and counts them on the status line. */
export const readCounting = (
  { progress }: Session,
  inputs: (string | TextFile)[],
  settings: Settings,
): Iterable<Reading> => progress.each('Read', 'dashboards', readInputs(inputs, settings));

/** Every dashboard, or with `--changed` those that differ from that revision. */
export const readSelected = (
  session: Session,
  inputs: (string | TextFile)[],
  settings: Settings,
  changed: string | undefined,
): Reading[] =>
  changed === undefined
    ? [...readCounting(session, inputs, settings)]
    : readChanged(changed, inputs, settings);

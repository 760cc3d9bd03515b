import type { Interfaces } from '@oclif/core';
import type { TargetOptions } from '../../deploy/options.js';
import type { Reading } from '../../workspace/load.js';
import { inputsFrom, settingsFrom } from '../flags/arguments.js';
import type { TARGET_FLAGS } from '../flags/deploy-flags.js';
import type { Session } from '../session.js';
import { readSelected } from './read-paths.js';

/** The dashboards and options that `diff` and `deploy` work on. */
export async function readTargets(
  session: Session,
  words: string[],
  flags: Interfaces.InferredFlags<typeof TARGET_FLAGS> & { changed?: string },
): Promise<{ readings: Reading[]; options: TargetOptions & { cxFolder: string } }> {
  const inputs = await inputsFrom(words, flags);
  const settings = settingsFrom(flags);
  const paths = inputs.filter((input) => typeof input === 'string');
  return {
    readings: readSelected(session, inputs, settings, flags.changed),
    options: {
      folder: flags.folder,
      owner: flags.owner || undefined,
      prune: flags.prune ? { paths, settings } : undefined,
      adopt: flags.adopt,
      cxFolder: session.store.folder,
    },
  };
}

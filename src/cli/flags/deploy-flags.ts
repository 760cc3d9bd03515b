import { Flags, type Interfaces } from '@oclif/core';
import { parsePlacement } from '../../dashboard/placement.js';
import type { DeployOptions } from '../../deploy/prepare.js';
import type { Reading } from '../../workspace/load.js';
import { FROM_FILE, inputsFrom, SET, settingsFrom } from './arguments.js';
import { readCounting } from '../flows/read-paths.js';
import type { Session } from '../session.js';

// What `diff` and `deploy` share, so that one shows just what the other would do.

export const TARGET_FLAGS = {
  ...FROM_FILE,
  ...SET,
  folder: Flags.string({ helpValue: 'PATH_OR_ID', summary: 'Use this folder; / is the top.' }),
  owner: Flags.string({
    env: 'CX_OWNER',
    helpValue: 'NAME',
    summary: "Whose dashboards these are; by default cx.yaml's owner, or the git remote.",
  }),
  prune: Flags.boolean({
    summary: "Delete this owner's dashboards that these paths no longer make.",
  }),
  adopt: Flags.boolean({
    summary: 'Take over an unmanaged dashboard of the same name and folder.',
  }),
};

export async function readTargets(
  session: Session,
  words: string[],
  flags: Interfaces.InferredFlags<typeof TARGET_FLAGS>,
): Promise<{ readings: Reading[]; options: DeployOptions }> {
  const [inputs, settings] = [await inputsFrom(words, flags), settingsFrom(flags)];
  return {
    readings: [...readCounting(session, inputs, settings)],
    options: {
      folder: flags.folder === undefined ? undefined : parsePlacement(flags.folder),
      owner: flags.owner || undefined,
      prune: flags.prune
        ? { paths: inputs.filter((input) => typeof input === 'string'), settings }
        : undefined,
      adopt: flags.adopt ? () => Promise.resolve(true) : undefined,
    },
  };
}

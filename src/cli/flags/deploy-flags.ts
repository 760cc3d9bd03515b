import { Flags } from '@oclif/core';
import { FROM_FILE, SET } from './arguments.js';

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

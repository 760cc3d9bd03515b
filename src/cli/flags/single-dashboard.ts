import { Args, Flags } from '@oclif/core';
import { SET } from './arguments.js';

// What `create` and `replace` share.

export const ONE_PATH = {
  path: Args.string({ description: 'The same as --from-file.', ignoreStdin: true }),
};

export const ONE_DASHBOARD_FLAGS = {
  ...SET,
  'from-file': Flags.string({
    helpValue: 'PATH',
    summary: 'A plan or dashboard JSON; - is stdin, the default.',
  }),
  'no-check': Flags.boolean({
    summary: 'Send it without the offline check. Coralogix saves broken dashboards.',
  }),
};

import { Args, Flags } from '@oclif/core';
import { checkDashboard } from '../check/check.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { loadInputs } from '../deploy/inputs.js';
import { CxError, FindingsError } from '../source/errors.js';
import { isError } from '../source/finding.js';
import { inputsFrom, SET, settingsFrom } from './arguments.js';

// What `create` and `replace` share.

export const ONE_PATH = { path: Args.string({ description: 'The same as --from-file.', ignoreStdin: true }) };

export const ONE_DASHBOARD_FLAGS = {
  ...SET,
  'from-file': Flags.string({ helpValue: 'PATH', summary: 'A plan or dashboard JSON; - is stdin, the default.' }),
  'no-check': Flags.boolean({ summary: 'Send it without the offline check. Coralogix saves broken dashboards.' }),
};

export async function readOneDashboard(
  path: string | undefined,
  flags: { 'from-file'?: string; 'no-check': boolean; set?: string[] },
): Promise<LoadedDashboard> {
  const named = [path, flags['from-file']].filter((each) => each !== undefined);
  const [loaded, ...others] = loadInputs(await inputsFrom(named.length > 0 ? named : ['-'], {}), settingsFrom(flags));
  if (!loaded || others.length > 0) {
    const message = `This command takes one dashboard, and the input holds ${others.length + 1}.`;
    throw new CxError('invalid', 'several-dashboards', message, 'Use cx dashboards deploy for several.');
  }
  const errors = flags['no-check'] ? [] : checkDashboard(loaded).filter(isError);
  if (errors.length > 0) throw new FindingsError(errors, [loaded.file]);
  return loaded;
}

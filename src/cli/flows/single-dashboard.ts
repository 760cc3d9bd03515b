import { checkDashboard } from '../../check/check.js';
import type { LoadedDashboard } from '../../dashboard/loaded.js';
import { loadInputs } from '../../workspace/inputs.js';
import { CxError, FindingsError } from '../../source/findings/errors.js';
import { isError } from '../../source/findings/finding.js';
import { inputsFrom, settingsFrom } from '../flags/arguments.js';
import { Terminal } from '../output/terminal.js';

const QUIET_STDIN_MS = 2000;

/** A caller who forgot the path, and left stdin open, would otherwise wait with no word. */
function unnamedStdin(): ReturnType<typeof inputsFrom> {
  const say = (): void =>
    new Terminal().note('Reading the dashboard from stdin. To read a file, give --from-file.');
  const timer = setTimeout(say, QUIET_STDIN_MS);
  return inputsFrom(['-'], {}).finally(() => clearTimeout(timer));
}

export async function readOneDashboard(
  path: string | undefined,
  flags: { 'from-file'?: string; 'no-check': boolean; set?: string[] },
): Promise<LoadedDashboard> {
  const named = [path, flags['from-file']].filter((each) => each !== undefined);
  const inputs = await (named.length > 0 ? inputsFrom(named, {}) : unnamedStdin());
  const [loaded, ...others] = loadInputs(inputs, settingsFrom(flags));
  if (!loaded || others.length > 0) {
    const message = `This command takes one dashboard, and the input holds ${others.length + 1}.`;
    throw new CxError(
      'invalid',
      'several-dashboards',
      message,
      'Use cx dashboards deploy for several.',
    );
  }
  const errors = flags['no-check'] ? [] : checkDashboard(loaded).filter(isError);
  if (errors.length > 0) throw new FindingsError(errors, [loaded.file]);
  return loaded;
}

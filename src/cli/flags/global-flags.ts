import { Flags, type Interfaces } from '@oclif/core';
import { UsageError } from '../../source/findings/errors.js';
import type { Format } from '../output/formats/format.js';
import { formatNames } from '../output/formats/index.js';

/** The formats that every command has. */
export const COMMON_FORMATS = formatNames();

const helpGroup = 'GLOBAL';
export const REPEATABLE = { multiple: true, multipleNonGreedy: true } as const;

/** `-o`, with the further formats that a command's rendering allows. */
export const outputFlag = (
  rendering?: Format['needs'],
): Interfaces.OptionFlag<string | undefined> =>
  Flags.string({
    char: 'o',
    helpGroup,
    options: formatNames(rendering),
    summary: 'Output format.',
  });

export const GLOBAL_FLAGS = {
  profile: Flags.string({
    char: 'p',
    ...REPEATABLE,
    helpGroup,
    helpValue: 'NAME',
    summary: 'Profile to use; repeat it for several. [CX_PROFILE]',
  }),
  label: Flags.string({
    ...REPEATABLE,
    helpGroup,
    helpValue: 'LABEL',
    summary: 'Use every profile that has this label.',
  }),
  'api-key': Flags.string({ helpGroup, helpValue: 'KEY', summary: 'API key. [CX_API_KEY]' }),
  region: Flags.string({
    helpGroup,
    helpValue: 'REGION',
    summary: "Region, such as eu2, or the API's URL. [CX_REGION]",
  }),
  output: outputFlag(),
  yes: Flags.boolean({ char: 'y', helpGroup, summary: 'Do not ask for confirmation.' }),
  'read-only': Flags.boolean({ helpGroup, summary: 'Refuse every write. [CX_READ_ONLY]' }),
  'http-timeout': Flags.string({
    helpGroup,
    helpValue: 'SECONDS',
    summary: 'Time limit for each request; 60 by default. [CX_HTTP_TIMEOUT]',
  }),
  concurrency: Flags.integer({
    helpGroup,
    helpValue: 'N',
    min: 1,
    summary: 'Most requests under way at once; 24 by default.',
  }),
  'no-console-link': Flags.boolean({
    helpGroup,
    summary: 'Print no link to the web app. [CX_NO_CONSOLE_LINK]',
  }),
};

export type GlobalFlags = Interfaces.InferredFlags<typeof GLOBAL_FLAGS>;

/** `--label` can be repeated, and can hold a list. */
export function parseLabels(written: string[] = []): string[] {
  const labels = written.flatMap((list) => list.split(',')).map((label) => label.trim());
  const distinct = [...new Set(labels.filter(Boolean))];
  // An unset shell variable must not fall back to the default profile.
  if (written.length > 0 && distinct.length === 0)
    throw new UsageError('--label is empty.', 'Give it a label, such as prod, or leave it out.');
  return distinct;
}

export function parseTimeout(written: string | undefined): number | undefined {
  if (!written) return undefined;
  const seconds = Number(written);
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new UsageError(
    `"${written}" is not a timeout.`,
    'Give --http-timeout or CX_HTTP_TIMEOUT a number of seconds, such as 30.',
  );
}

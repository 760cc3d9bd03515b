import { UsageError } from '../../source/findings/errors.js';
import { REPEATABLE } from './global-flags.js';

export const MATCH = {
  ...REPEATABLE,
  helpValue: 'LABEL=VALUE',
  summary: "A label that the service's metrics have, where its name finds too little or too much.",
};

export function parseMatch(written: string[] = []): Record<string, string> {
  const match = new Map<string, string>();
  for (const text of written) {
    const [, label, value] = /^([a-zA-Z_]\w*)=(?!~)"?(.*?)"?$/s.exec(text) ?? [];
    if (!label || !value || label === '__name__') {
      throw new UsageError(
        `--match ${text} is not a label and its exact value.`,
        'Write it like this: --match namespace=shop',
      );
    }
    if ((match.get(label) ?? value) !== value) {
      throw new UsageError(
        `--match gives ${label} two values, and no series has both.`,
        'Give each label once.',
      );
    }
    match.set(label, value);
  }
  return Object.fromEntries(match);
}

import { stringLiteral } from './literals.js';

export type Root = '$d' | '$l' | '$m';

export interface Keypath {
  root: Root;
  keys: string[];
}

export const ROOTS: Record<string, Root> = {
  $d: '$d',
  $data: '$d',
  $l: '$l',
  $labels: '$l',
  $m: '$m',
  $metadata: '$m',
};
const STEP = /\.([\w@-]+)|\['((?:[^'\\]|\\.)*)'\]/y;

/** Reads `$l.subsystemname`, `user.id` or `tags['http.method']`; undefined for any other text. */
export function parseKeypath(text: string): Keypath | undefined {
  const prefix = /^\$\w+/.exec(text)?.[0];
  const root = prefix ? ROOTS[prefix] : '$d';
  const steps = prefix ? text.slice(prefix.length) : `.${text}`;
  if (!root) return undefined;
  const keys: string[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < steps.length;) {
    const step = STEP.exec(steps);
    if (!step) return undefined;
    keys.push(step[1] ?? (step[2] ?? '').replace(/\\(.)/g, '$1'));
  }
  return { root, keys };
}

/** As people write it: without `$d.` where that can be left out. */
export const shortKeypathText = (keypath: Keypath): string =>
  keypathText(keypath).replace(/^\$d\./, '');

export function keypathText({ root, keys }: Keypath): string {
  return (
    root +
    keys.map((key) => (/^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${stringLiteral(key)}]`)).join('')
  );
}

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
const STEP = /\.([\w@-]+)|\['((?:[^'\\]|\\.)*)'\]/gy;

/** Reads `$l.subsystemname`, `user.id` or `tags['http.method']`; undefined for any other text. */
export function parseKeypath(text: string): Keypath | undefined {
  const prefix = /^\$\w+/.exec(text)?.[0];
  const root = prefix ? ROOTS[prefix] : '$d';
  const steps = prefix ? text.slice(prefix.length) : `.${text}`;
  const matches = [...steps.matchAll(STEP)];
  if (!root || matches.map(([step]) => step).join('') !== steps) return undefined;
  return {
    root,
    keys: matches.map(([, plain, bracketed = '']) => plain ?? bracketed.replace(/\\(.)/g, '$1')),
  };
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

import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import type { Span } from './finding.js';

// Loaded on first use, so that checking JSON does not pay for it.
let library: typeof Yaml | undefined;
export const yaml = (): typeof Yaml => (library ??= createRequire(import.meta.url)('yaml') as typeof Yaml);

export function spanOfNode(node: unknown): Span {
  const [start, end] = (yaml().isNode(node) && node.range) || [0, 0];
  return { start, end };
}

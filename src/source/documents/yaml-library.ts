import type * as Yaml from 'yaml';
import type { Span } from '../findings/finding.js';
import { lazily } from '../../util/lazy.js';

export const yaml = lazily<typeof Yaml>('yaml');

export function spanOfNode(node: unknown): Span {
  const [start, end] = (yaml().isNode(node) && node.range) || [0, 0];
  return { start, end };
}

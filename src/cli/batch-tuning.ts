import { setFlagsFromString } from 'node:v8';

/**
 * Node 20's optimiser spends much of a short batch inlining. With less of that, checking a thousand
 * dashboards takes a tenth less CPU time. Remove this when Node 20 is no longer supported.
 */
export function tuneForBatch(): void {
  if (process.versions.node.startsWith('20.')) {
    setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  }
}

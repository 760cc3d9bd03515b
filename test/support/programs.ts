import { spawnSync } from 'node:child_process';
import { describe, it } from 'vitest';

/** Tests that need other programs skip, with the reason, where those are missing. Under CI they fail instead. */
export function describeWith(programs, name, body) {
  const missing = programs.filter((program) => spawnSync(program, ['--version']).error);
  if (missing.length === 0) return describe(name, body);
  const reason = `${missing.join(' and ')} must be installed`;
  return it(name, ({ skip }) => {
    if (process.env.CX_TEST_NO_SKIP) throw new Error(reason);
    console.warn(`Skipped "${name}": ${reason}.`);
    skip(reason);
  });
}

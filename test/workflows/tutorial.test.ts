import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { workspace } from '../support/cx.js';
import { readPage } from '../support/examples.js';
import { freePort } from '../support/servers.js';

const PLAN = 'checkout.yaml';

it('the tutorial works from its first step to its last', { timeout: 120_000 }, async () => {
  const page = readPage('docs/tutorial.md').replaceAll('4010', String(await freePort()));
  const space = workspace({ [PLAN]: '' });
  const env = {};
  let output = '';

  async function run(line) {
    const [command, comment] = line.split(/\s+# /);
    const [program, ...args] = command.split(' ');
    if (program === 'export') {
      Object.assign(env, Object.fromEntries(args.map((pair) => pair.split('='))));
      return;
    }
    expect(program).toBe('cx');
    if (args[0] === 'sandbox') {
      const sandbox = space.start(args);
      onTestFinished(() => void sandbox.kill());
      await once(sandbox.stdout, 'data');
      return;
    }
    const { code, stdout, stderr } = await space.cx(args, { env });
    output = stdout + stderr;
    expect(code, `${line}\n${output}`).toBe(comment === 'exits with 1' ? 1 : 0);
  }

  // What a reader does with each kind of block.
  const follow = {
    async sh(block) {
      for (const line of block.trim().split('\n')) await run(line);
    },
    yaml: (block) => space.write(PLAN, space.read(PLAN) + block),
    diff(block) {
      const [, before, after] = /^- (.*)\n\+ (.*)/.exec(block);
      space.write(PLAN, space.read(PLAN).replace(before, after));
    },
    text: (block) => expect(output).toContain(block.trimEnd()),
  };
  for (const [, language, block] of page.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
    await follow[language](block);
  }

  const live = await space.cx('dashboards catalog -o json', { env });
  expect(live.stdout).toContain('Payments - On-call');
  const undone = await space.cx(`dashboards diff ${PLAN}`, { env });
  expect(undone.stdout).toContain('Errors by subsystem: added');
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { untilStopped } from '../src/cli/flows/until-stopped.js';
import { startSandbox } from '../src/sandbox/sandbox.js';

const FOLDER = 'demo';
const [SNAPSHOT, PLAN, PREVIEW] = [
  `${FOLDER}/telemetry.json`,
  `${FOLDER}/checkout.yaml`,
  `${FOLDER}/preview.html`,
];

const home = mkdtempSync(join(tmpdir(), 'cx-demo-'));
const sandbox = await startSandbox();

/** Runs against the sandbox alone: none of the user's own CX_ settings or profiles reach it. */
async function cx(...args: string[]): Promise<void> {
  console.log(`\n$ cx ${args.join(' ')}`);
  const others = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('CX_')),
  );
  const env = { ...others, CX_HOME: home, CX_REGION: sandbox.url, CX_API_KEY: 'sandbox' };
  const [code] = (await once(
    spawn(process.execPath, ['bin/run.js', ...args], { env, stdio: 'inherit' }),
    'exit',
  )) as [number];
  process.exitCode ||= code;
}

try {
  console.log(`A sandbox stands in for Coralogix at ${sandbox.url}.`);
  await cx('discover', 'checkout', '--out', SNAPSHOT);
  await cx(
    'dashboards',
    'scaffold',
    '--telemetry',
    SNAPSHOT,
    '--folder',
    'Shop/Checkout',
    '--yes',
    '--force',
    '--out',
    PLAN,
  );
  await cx('dashboards', 'check', PLAN, '--strict', '--telemetry', SNAPSHOT);
  await cx('dashboards', 'verify', PLAN, '--strict');
  await cx('dashboards', 'deploy', PLAN, '--yes');
  await cx('dashboards', 'preview', PLAN, '--out', PREVIEW);
  if (process.stdin.isTTY && process.stdout.isTTY && !process.exitCode) {
    console.log(
      `\nThe sandbox stays up at ${sandbox.url}, so the link above opens. Stop it with Ctrl-C.`,
    );
    await untilStopped();
  } else if (!process.exitCode) {
    console.log(
      `\nThe sandbox stops here, and its link with it. Open ${PREVIEW} to see the dashboard.`,
    );
  }
} finally {
  await sandbox.close();
  rmSync(home, { recursive: true, force: true });
}

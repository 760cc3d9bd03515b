// All that bin/run.js can start. The build makes one script of it, in which each part is set up when it is first needed.
import type { Command } from '@oclif/core';

const loadCommand = (id: string): Promise<{ default: Command.Class }> =>
  import(`./commands/${id.replaceAll(':', '/')}.ts`);

export async function runCommandLine(argv: string[]): Promise<void> {
  const { main } = await import('./cli/main.js');
  await main(argv, loadCommand);
}

export async function runFleetThread(): Promise<void> {
  const { takeShare } = await import('./cli/flows/fleet/thread.js');
  takeShare();
}

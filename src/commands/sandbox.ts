import { Flags } from '@oclif/core';
import { CxCommand } from '../cli/command.js';
import { untilStopped } from '../cli/flows/until-stopped.js';
import { startSandbox } from '../sandbox/sandbox.js';

export default class Sandbox extends CxCommand {
  static override summary = 'Run a local stand-in for Coralogix. Any key works.';
  static override description = 'Each kind of data that you do not give comes from a made-up shop.';
  static override flags = {
    port: Flags.integer({
      default: 0,
      min: 0,
      max: 65_535,
      summary: 'Port on 127.0.0.1; 0 picks a free one.',
    }),
    prometheus: Flags.string({
      helpValue: 'URL',
      summary: 'Answer the metrics API from this Prometheus.',
    }),
    metrics: Flags.string({
      helpValue: 'FILE',
      exclusive: ['prometheus'],
      summary: 'OpenMetrics text with timestamps.',
    }),
    logs: Flags.string({
      helpValue: 'FILE',
      summary: 'JSON lines, or what cx logs -o json prints.',
    }),
    spans: Flags.string({
      helpValue: 'FILE',
      summary: 'JSON lines, or what cx spans -o json prints.',
    }),
    policies: Flags.string({ helpValue: 'FILE', summary: 'TCO policies, as JSON.' }),
  };

  async execute(): Promise<void> {
    const { session, flags } = await this.start(Sandbox);
    const sandbox = await startSandbox(flags);
    const { url } = sandbox;
    const stopped = untilStopped();
    session.printer.print({
      data: { url },
      isOneLine: true,
      text: () => `The sandbox is listening on ${url}`,
    });
    session.terminal.explain(
      `In another shell: export CX_REGION=${url} CX_API_KEY=sandbox\nIt forgets its dashboards when you stop it with Ctrl-C.`,
    );
    await stopped;
    await sandbox.close();
  }
}

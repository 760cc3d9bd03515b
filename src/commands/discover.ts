import { Flags } from '@oclif/core';
import { NO_BATCH, required } from '../cli/flags/arguments.js';
import { MATCH, parseMatch } from '../cli/flags/match.js';
import { CxCommand } from '../cli/command.js';
import type { Output } from '../cli/output/output.js';
import { harmlessJson } from '../cli/output/encode.js';
import { snapshotText } from '../cli/output/snapshot-text.js';
import { discoverService } from '../discover/discover.js';
import { writeFileAtomically } from '../source/files/files.js';

export default class Discover extends CxCommand {
  static override summary = "Find a service's metrics, labels, and log and span fields.";
  static override description =
    'The snapshot holds names, types and a few label values, and never a log body.';
  static override examples = ['<%= config.bin %> discover checkout --out telemetry.json'];
  static override args = {
    service: required("The service's name."),
  };
  static override flags = {
    out: Flags.string({ helpValue: 'FILE', summary: 'Write the snapshot here.' }),
    match: Flags.string(MATCH),
    repo: Flags.string({
      helpValue: 'DIR',
      summary: "Add hints from the service's source and manifests.",
    }),
    ...NO_BATCH,
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(Discover);
    const match = parseMatch(flags.match);
    const { client } = session.onlyTenant();
    session.terminal.status(`Looking for the telemetry of ${args.service}.`);
    const snapshot = await discoverService(client, args.service, { repo: flags.repo, match });
    const json = `${JSON.stringify(snapshot, null, 2)}\n`;
    if (flags.out === '-') return { raw: harmlessJson(json) };
    if (flags.out) writeFileAtomically(flags.out, json);
    const notes = flags.out ? [`Wrote ${flags.out}`] : [];
    return { data: snapshot, text: () => snapshotText(snapshot), notes };
  }
}

import { Flags } from '@oclif/core';
import { Brief } from '../../check/brief.js';
import { FROM_FILE, inputsFrom, PATHS, SET, settingsFrom } from '../../cli/flags/arguments.js';
import { tuneForBatch } from '../../cli/batch-tuning.js';
import { checkText, shownOf } from '../../cli/output/check-text.js';
import { ciText, REPORT_FLAGS } from '../../cli/output/ci-formats.js';
import { CxCommand } from '../../cli/command.js';
import { exitWith } from '../../cli/output/exit.js';
import { REPEATABLE } from '../../cli/flags/global-flags.js';
import { liveIdsAmong } from '../../cli/flows/live-ids.js';
import { flatRows, onProfiles } from '../../cli/flows/profiles.js';
import { readCounting } from '../../cli/flows/read-paths.js';
import { checkInputs, liveFile } from '../../workspace/check-inputs.js';
import { fixFiles } from '../../workspace/fix.js';
import { isError, isWarning } from '../../source/findings/finding.js';
import { plural } from '../../util/words.js';
import { readSnapshot } from '../../telemetry/read-snapshot.js';

export default class Check extends CxCommand {
  static override summary = 'Find mistakes in plans and dashboard JSON, offline.';
  static override description =
    "Given a dashboard's id in place of a path, it checks the live one, and asks Coralogix's own check too.";
  static override examples = ['<%= config.bin %> dashboards check dashboards/ --strict'];
  static override strict = false;
  static override args = PATHS;
  static override flags = {
    ...FROM_FILE,
    ...SET,
    ...REPORT_FLAGS,
    fix: Flags.boolean({ summary: 'Apply the safe fixes in place, then report what is left.' }),
    strict: Flags.boolean({ summary: 'Fail on warnings too.' }),
    notes: Flags.boolean({ summary: 'Show notes on style too. JSON and TOON always have them.' }),
    telemetry: Flags.string({
      ...REPEATABLE,
      helpValue: 'FILE',
      summary: 'Resolve metrics, labels and fields against a snapshot from cx discover.',
    }),
    online: Flags.boolean({ summary: "Ask Coralogix's own check too." }),
  };

  async run(): Promise<void> {
    const { session, flags, words } = await this.start(Check);
    const inputs = await inputsFrom(words, flags);
    const snapshots = (flags.telemetry ?? []).map(readSnapshot);
    const settings = settingsFrom(flags);
    const isText = session.format === 'text' && (flags.output ?? 'text') === 'text';
    const brief = (): Brief | undefined => (isText ? new Brief(flags.notes) : undefined);
    tuneForBatch();
    const ids = await liveIdsAmong(session, words);
    for (const { file, fixes } of flags.fix ? fixFiles(inputs, settings) : [])
      session.terminal.note(`Fixed ${plural(fixes, 'finding')} in ${file}`);
    const reports =
      flags.online || ids.length > 0
        ? await onProfiles(
            session,
            async ({ client }) => {
              const files = inputs.map(async (input) =>
                typeof input === 'string' && ids.includes(input) ? liveFile(client, input) : input,
              );
              return checkInputs(readCounting(session, await Promise.all(files), settings), {
                client,
                snapshots,
                brief: brief(),
              });
            },
            { needsAll: true },
          )
        : [
            {
              value: await checkInputs(readCounting(session, inputs, settings), {
                snapshots,
                brief: brief(),
              }),
            },
          ];

    const findings = flatRows(
      reports.map((report) => ({ ...report, value: report.value.findings })),
    );
    const names = reports.flatMap(({ value }) => value.names);
    const forCi = ciText(flags.output, {
      findings: shownOf(findings, flags.notes),
      names,
      strict: flags.strict,
    });
    if (forCi !== undefined) session.terminal.write(forCi);
    else
      session.print(findings, () =>
        reports
          .map(
            ({ profile, value }) =>
              (profile ? `Profile '${profile}':\n` : '') +
              checkText(value, flags.notes, session.terminal.paint),
          )
          .join('\n\n'),
      );
    if (findings.some((finding) => isError(finding) || (flags.strict && isWarning(finding))))
      exitWith('invalid');
  }
}

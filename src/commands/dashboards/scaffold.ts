import { Args, Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { NO_BATCH } from '../../cli/flags/arguments.js';
import { REPEATABLE } from '../../cli/flags/global-flags.js';
import { MATCH, parseMatch } from '../../cli/flags/match.js';
import { scaffold } from '../../cli/flows/scaffold.js';
import { AUDIENCES, parseTargets, requireTime, TOPICS } from '../../scaffold/answers.js';

const listed = (written: string[] | undefined): string[] | undefined =>
  written?.flatMap((text) => text.split(',')).filter((word) => word && word !== 'none');

export default class Scaffold extends CxCommand {
  static override summary = "Write a plan from a service's telemetry.";
  static override description =
    'It asks six questions on a terminal. Each has a flag, and --yes takes the inferred answers.';
  static override examples = [
    '<%= config.bin %> dashboards scaffold checkout',
    '<%= config.bin %> dashboards scaffold --telemetry telemetry.json --yes --target success=99.5',
  ];
  static override args = {
    service: Args.string({ description: "The service's name.", ignoreStdin: true }),
  };
  static override flags = {
    telemetry: Flags.string({
      helpValue: 'FILE',
      summary: 'Use this snapshot instead of discovering; it needs no key.',
    }),
    match: Flags.string({ ...MATCH, exclusive: ['telemetry'] }),
    repo: Flags.string({
      helpValue: 'DIR',
      exclusive: ['telemetry'],
      summary: "Take hints from the service's source.",
    }),
    ...NO_BATCH,
    out: Flags.string({
      helpValue: 'FILE',
      summary:
        'Where to write; SERVICE.yaml by default, and - is stdout. A .json file gets the plan as JSON.',
    }),
    force: Flags.boolean({ summary: 'Replace the file if it exists.' }),
    name: Flags.string({ summary: "The dashboard's name." }),
    folder: Flags.string({
      helpValue: 'PATH',
      summary: 'Its folder; by default the one named most like the service.',
    }),
    audience: Flags.option({ options: AUDIENCES, summary: 'Who it is for.' })(),
    time: Flags.string({ helpValue: 'DURATION', summary: 'The range that it opens with.' }),
    slice: Flags.string({
      ...REPEATABLE,
      helpValue: 'LABEL',
      summary: 'A label or log field that viewers can filter by, or none.',
    }),
    'exclude-env': Flags.string({
      ...REPEATABLE,
      helpValue: 'ENV',
      summary: 'An environment to leave out, or none.',
    }),
    target: Flags.string({
      ...REPEATABLE,
      helpValue: 'NAME=VALUE',
      summary: 'success=99.9, latency=500ms, throughput=10, or none.',
    }),
    slo: Flags.string({
      ...REPEATABLE,
      helpValue: 'NAME_OR_ID',
      summary: 'Add a section for an SLO that the team has in Coralogix.',
    }),
    first: Flags.option({ options: TOPICS, summary: 'What to show first.' })(),
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(Scaffold);
    const { audience, time, slice, target, first } = flags;
    const given = {
      audience,
      first,
      time: time && requireTime(time),
      slice: listed(slice),
      exclude: listed(flags['exclude-env']),
      targets: target && parseTargets(target),
    };
    return scaffold(session, {
      ...flags,
      match: parseMatch(flags.match),
      service: args.service,
      given,
    });
  }
}

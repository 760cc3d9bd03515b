import { hasArchive, listPolicies, logsArchive } from '../../../src/coralogix/data-routing.js';
import { runDataprime } from '../../../src/coralogix/dataprime.js';
import { rowFrom } from '../../../src/dataprime/engine/rows.js';
import { rangeEndingAt } from '../../../src/util/duration.js';
import { HIGH_PRIORITY, policiesInForce, policyFinder } from '../../../src/telemetry/policies.js';
import { cannotTell, found, yesOrNo, type Point } from '../point.js';

const sample = async (client, tier, limit) =>
  (
    await runDataprime(client, {
      query: 'source logs',
      range: rangeEndingAt(new Date(), 900),
      tier,
      limit,
    })
  ).rows;

export const TIER_POINTS: Point[] = [
  {
    doubt: 'Which permissions reading TCO policies needs',
    handling: 'Skip the probe with a note if it is forbidden',
    ask: async ({ client }) =>
      found(`This key may read them; there are ${(await listPolicies(client, 'logs')).length}.`),
  },
  {
    doubt:
      "Which permissions reading the archive's settings needs, and what a team without an archive gets",
    handling: '`archive logs get` prints the reply as it is, or the refusal',
    async ask({ client }) {
      const { target } = await logsArchive(client);
      const keys = Object.keys(target ?? {}).join(', ') || 'nothing';
      return found(`This key may read them; \`target\` holds ${keys}.`);
    },
  },
  {
    doubt: 'Whether archive settings without `isActive: true` mean that there is no archive',
    handling: 'Give that as the reason for an empty archive widget',
    failsIf: 'Such a team has rows in the archive',
    async ask({ client }) {
      const [isActive, hasRows] = [
        await hasArchive(client),
        (await sample(client, 'archive', 1)).length > 0,
      ];
      return found(
        `Active: ${isActive ?? 'not said'}. Rows: ${yesOrNo(hasRows)}.`,
        isActive !== false || !hasRows,
      );
    },
  },
  {
    doubt: 'How a policy matches: letter case, a missing rule, an empty list of severities',
    handling:
      'Match case, and let what is missing match everything. Ignore `targets` and quota overrides',
    failsIf: 'The frequent tier has a log that, as we read the policies, cannot be there',
    async ask({ client }) {
      const policies = policiesInForce(await listPolicies(client, 'logs'), 'logs');
      const rows = await sample(client, 'frequent', 200);
      if (policies.length === 0 || rows.length === 0)
        cannotTell('It takes a log policy and recent logs.');
      const policyOf = policyFinder(policies, 'logs');
      const misread = rows
        .flatMap((row) => policyOf(rowFrom(row)) ?? [])
        .filter((each) => each.priority !== HIGH_PRIORITY);
      const names = [...new Set(misread.map(({ name }) => ` "${name}"`))].join(',');
      return found(
        `${misread.length} of ${rows.length} logs contradict a policy${names}.`,
        misread.length === 0,
      );
    },
  },
  {
    doubt: 'How late rows reach the archive',
    handling: 'Give scaffolded tiles that read it a range of 15 minutes, not 5',
    byHand: 'Scaffold a busy service that has only archived logs, and see that `Up` stays green',
  },
  {
    doubt: 'Whether a widget can read low-priority data',
    handling: 'Say that it cannot, and advise a higher priority',
    byHand: 'Open a widget with `tier: archive` on logs that a policy makes Low',
  },
];

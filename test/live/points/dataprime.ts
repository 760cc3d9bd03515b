import { isDeepStrictEqual } from 'node:util';
import { partOf } from '../../../src/coralogix/batch/part.js';
import { Union } from '../../../src/coralogix/batch/union.js';
import { Client } from '../../../src/coralogix/client.js';
import { runDataprime } from '../../../src/coralogix/dataprime.js';
import { stringLiteral } from '../../../src/dataprime/literals.js';
import { startSandbox } from '../../../src/sandbox/sandbox.js';
import { rangeEndingAt } from '../../../src/util/duration.js';
import { unknownKeypaths } from '../../../src/verify/unknown-keypaths.js';
import { build, planOf, widgetsIn } from '../../support/dashboards.js';
import { cannotTell, found, outcome, outcomes, refusalOf, yesOrNo, type Point } from '../point.js';

const INVENTED = '$d.cx_dashboards_invented_field';
const RANGE = rangeEndingAt(new Date(), 900);
const LOCAL_READINGS = [
  "substr('abc', 1, 1)",
  "indexOf('abc', 'z')",
  "matches('abc', /b/)",
  "splitParts('a,b', ',', 9)",
  'round(-1.5)',
  '1 / 0',
  `${INVENTED} != 'a'`,
  `!contains(${INVENTED}:string, 'a')`,
  `concat(${INVENTED}:string, 'a')`,
];

const run = (client, query, rest = {}) =>
  runDataprime(client, { query, range: RANGE, tier: 'frequent', limit: 1, ...rest });

async function requireLogs(client) {
  if ((await run(client, 'source logs')).rows.length === 0)
    cannotTell('The frequent tier has no recent log.');
}

const valueOf = async (client, expression) =>
  (await run(client, `source logs | limit 1 | choose ${expression} as v`)).rows[0]?.userData.v ??
  null;

const stages = (client, forms, mustWork?) =>
  outcomes(forms, (form) => run(client, `source logs | ${form}`), mustWork);

/** What a union of these queries is worth, or the server's refusal. */
async function inUnion(client, queries: string[], range = RANGE) {
  const parts = queries.map((query) => partOf({ query, range, tier: 'frequent', limit: 2 }));
  const union = new Union([parts[0], ...parts.slice(1)]);
  const refusal = await refusalOf(runDataprime(client, union.request));
  return refusal ? outcome(refusal) : union.read(await runDataprime(client, union.request));
}

/** A dataset's count from an hour ago, as a subquery after a count of logs, and alone. Undefined if no union is used. */
async function countsAfterLogs(client, dataset) {
  const query = `source ${dataset} | count into n`;
  const range = rangeEndingAt(new Date(Date.now() - 3_600_000), 1800);
  const reading = await inUnion(client, ['source logs | count into n', query], range);
  if (!Array.isArray(reading)) return undefined;
  const alone = (await run(client, query, { range })).rows[0]?.userData.n;
  if (!alone) cannotTell(`The frequent tier has no ${dataset.slice(0, -1)} from an hour ago.`);
  return { batched: reading[1].rows[0]?.userData.n, alone };
}

export const DATAPRIME_POINTS: Point[] = [
  {
    doubt: 'How an unknown field is reported',
    handling: 'Match `keypath does not exist`, and place it by the excerpt after it',
    failsIf: 'No warning has the phrase, so that a typo would pass',
    async ask({ client }) {
      const result = await run(client, `source logs | filter ${INVENTED} == 1`);
      return found(JSON.stringify(result.warnings), unknownKeypaths(result).length > 0);
    },
  },
  {
    doubt: 'Whether every reply ends with a `statistics` line',
    handling:
      '`verify` calls a query without it `unchecked`. Other commands require it only where HTTP cannot tell that a reply was cut off',
    async ask({ client }) {
      const { statistics } = await run(client, `source logs | filter ${INVENTED} == 1`);
      return found(`An empty result has one: ${yesOrNo(statistics !== undefined)}.`);
    },
  },
  {
    doubt: 'What `count` gives when no row matches',
    handling: 'Probe both no row and a count of 0 for a cause',
    async ask({ client }) {
      const { rows } = await run(client, `source logs | filter ${INVENTED} == 1 | count`);
      return found(JSON.stringify(rows.map(({ userData }) => userData)));
    },
  },
  {
    doubt: 'How Coralogix names a value that has no `as`',
    handling: 'Accept every likely name, and infer no column from it but `_count`',
    failsIf: 'A count is not named `_count`',
    async ask({ client }) {
      await requireLogs(client);
      const names = [];
      for (const stage of ['count', 'countby $m.severity', 'aggregate count(), max($m.timestamp)'])
        names.push([
          stage,
          Object.keys((await run(client, `source logs | ${stage}`)).rows[0]?.userData ?? {}),
        ]);
      const isCounted = names.slice(0, 2).every(([, keys]) => keys.includes('_count'));
      return found(
        names.map(([stage, keys]) => `${stage}: ${keys.join(', ')}`).join('\n'),
        isCounted,
      );
    },
  },
  {
    doubt:
      'Whether the server takes a name that we lack, or a form on which its references disagree',
    handling: 'Warn; `verify` decides',
    ask: ({ client }) =>
      stages(client, [
        'filter $l.applicationname == "a"',
        "filter $m.severity == 'Error'",
        'filter $m.timestamp > now() - 1w',
        "choose 'a' + 'b' as v",
        'choose 1e3 as v',
        'filter $m.timestamp > @2021-01-01T12:00:00 - 1h',
        'aggregate median(1) as v',
        'choose 1 as v | filter $m.severity == ERROR',
      ]),
  },
  {
    doubt: 'Whether Lucene reads a lower-case `or` as an operator',
    handling: 'Warn, and advise capitals',
    async ask({ client }) {
      await requireLogs(client);
      const { rows } = await run(
        client,
        "source logs | lucene '(NOT cx_invented:a) or cx_invented:b'",
      );
      return found(`It finds rows: ${yesOrNo(rows.length > 0)}.`);
    },
  },
  {
    doubt: 'Whether a string takes the escapes that we write',
    handling: 'Escape quotes, backslashes and line breaks with a backslash',
    failsIf: 'A value comes back changed',
    async ask({ client }) {
      await requireLogs(client);
      const text = "a'b\\c\nd";
      const value = await valueOf(client, stringLiteral(text));
      return found(`${stringLiteral(text)} is ${JSON.stringify(value)}.`, value === text);
    },
  },
  {
    doubt:
      'Whether `like`, `regexp`, subqueries and calendar periods in structured queries work as they do locally',
    handling:
      'Build them from documented functions, with `[\\s\\S]` for any character, and days that start at midnight UTC',
    failsIf: 'One gives another value',
    async ask({ client }) {
      await requireLogs(client);
      const probes = {
        like: { if: [{ text: { like: 'a%c' } }, 1, 0] },
        regexp: { length: { regexp: ['text', '(b)'] } },
        miss: { if: [{ missed: null }, 1, 0] },
        subquery: { if: [{ one: { in: { select: { n: 1 }, limit: 1 } } }, 1, 0] },
        during: { if: [{ then: { during: 'lastYear' } }, 1, 0] },
      };
      const compute = {
        text: { value: 'a\nb\nc' },
        one: 1,
        then: { ago: '1y' },
        missed: { regexp: ['text', '(z)'] },
      };
      const query = { source: { limit: 1 }, compute, select: probes, limit: 1 };
      const [{ definition }] = widgetsIn(build(planOf({ type: 'dataTable', query })));
      const { rows } = await run(client, definition.dataTable.query.dataprime.dataprimeQuery.text);
      const values = rows[0]?.userData ?? {};
      return found(
        JSON.stringify(values),
        Object.keys(probes).every((name) => values[name] === 1),
      );
    },
  },
  {
    doubt: 'Whether a bare `null` can stand for "All"',
    handling: 'Try it, and if it is refused, one real value',
    ask: ({ client }) =>
      stages(client, ['filter null == null || arrayContains(null, $l.applicationname)']),
  },
  {
    doubt: 'Whether the queries that `preview` makes of filters and Lucene widgets compile',
    handling: 'Add a `filter` or `lucene` stage after `source`',
    failsIf: 'One is refused',
    ask: ({ client }) =>
      stages(
        client,
        [
          `filter ${INVENTED} == null || ${INVENTED}:string != 'a' | filter $m.severity == ERROR`,
          "lucene 'a' | groupby roundTime($m.timestamp, 5m) as $d._time aggregate count() as $d.count",
        ],
        true,
      ),
  },
  {
    doubt: 'Whether Lucene finds a field with `_exists_` on both tiers',
    handling: 'Look up a searched field that way, and only warn if it is not found',
    byHand:
      'Verify a widget that searches for `NOT field:value` on a rare field, on each tier, and see that it draws no warning',
  },
  {
    doubt:
      'How a dynamic widget names a time, a nested group, or an aggregation other than a count',
    handling: 'Accept each likely spelling, and give no more than a warning for another',
    byHand: 'Make such a widget in the web app, pull it, and see that `check` is silent',
  },
  {
    doubt: 'What functions give at their edges: nulls, a miss, a tie, division by zero',
    handling:
      'The sandbox and `--input` take one reading; `verify` and `deploy` do not depend on it',
    async ask({ client }) {
      await requireLogs(client);
      const sandbox = await startSandbox({});
      const local = new Client({ profile: 'local', baseUrl: sandbox.url, apiKey: 'sandbox' });
      try {
        const differences = [];
        for (const expression of LOCAL_READINGS) {
          const [ours, asked] = [await valueOf(local, expression), valueOf(client, expression)];
          const refusal = await refusalOf(asked);
          const theirs = refusal ? outcome(refusal) : await asked;
          if (!isDeepStrictEqual(ours, theirs))
            differences.push(`${expression} is ${theirs}, and here ${ours}.`);
        }
        return found(
          differences.join('\n') || `All ${LOCAL_READINGS.length} agree with the sandbox.`,
        );
      } finally {
        await sandbox.close();
      }
    },
  },
  {
    doubt:
      'Whether the limit of 30 queries a minute is per key or per team, and how it is reported',
    handling: 'Keep each run within it, and obey a 429 or a `rateLimitReached` line',
    byHand: 'In a team that nobody is using, send 20 queries with each of two keys within a minute',
  },
  {
    doubt: "Which errors inside a 200 are the query's fault",
    handling:
      'Call it `unchecked` if its words suggest an outage, or a lone `error` follows rows and does not speak of the query, and otherwise `fail`',
    byHand:
      'When `verify` fails a query that works a minute later, compare its message with those words',
  },
  {
    doubt: 'Whether ten unions run, and their subqueries warn of unknown fields',
    handling:
      'Send a union of [canaries](verifying.md#many-queries) first. If one draws no warning, or the server refuses, ask one query at a time',
    async ask({ client }) {
      const canary = `source logs | limit 1 | filter ${INVENTED} != null`;
      const words = async (query: string) => {
        const reading = await inUnion(client, Array(11).fill(query));
        if (!Array.isArray(reading)) return reading;
        return `${reading.filter((each) => unknownKeypaths(each).length > 0).length} of 11 warn`;
      };
      return found(`Rows: ${await words(canary)}. Totals: ${await words(`${canary} | count`)}`);
    },
  },
  {
    doubt: "Whether a subquery reads the request's time range",
    handling: 'Take it to be so. `--no-batch` does not depend on it',
    failsIf: 'A count in a union differs from the same count alone',
    async ask({ client }) {
      const counts = await countsAfterLogs(client, 'logs');
      if (!counts) return found('Unions are not used on this server');
      const { batched, alone } = counts;
      return found(`${batched} in a union, ${alone} alone`, batched === alone);
    },
  },
  {
    doubt: 'Whether one union may hold totals of logs and of spans',
    handling:
      '`discover` sends such unions. It asks one query at a time if they are refused, and asks again for a part without rows',
    failsIf: 'The part for spans has rows, but another count than it has alone',
    async ask({ client }) {
      const counts = await countsAfterLogs(client, 'spans');
      if (!counts) return found('Such unions are not used on this server');
      const { batched, alone } = counts;
      const isSafe = batched === undefined || batched === alone;
      return found(`${batched ?? 'No row'} in a union, ${alone} alone`, isSafe);
    },
  },
];

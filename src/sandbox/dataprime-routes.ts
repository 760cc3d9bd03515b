import { randomUUID } from 'node:crypto';
import type { Tier } from '../dashboard/queries.js';
import { analyzeDataprime, type Analysis } from '../dataprime/analyze.js';
import type { Query } from '../dataprime/ast.js';
import type { Environment } from '../dataprime/engine/environment.js';
import { dataOf, reader, type DataRow } from '../dataprime/engine/rows.js';
import { runQuery } from '../dataprime/engine/run.js';
import { obstaclesTo } from '../dataprime/engine/runnable.js';
import { jsonTextOf, Severity, toText, type Doc } from '../dataprime/engine/values.js';
import { stringLiteral } from '../dataprime/literals.js';
import { NANOS_PER, nanosOf, parseIsoTimestamp } from '../dataprime/time.js';
import { json, plainText, type Response } from '../server/http.js';
import { CxError } from '../source/findings/errors.js';
import type { Span } from '../source/findings/finding.js';
import { isObject, stringOr } from '../util/json.js';
import { TextFile } from '../source/files/text-file.js';
import { isFor, HIGH_PRIORITY } from '../telemetry/policies.js';
import { bodyOf, Refusal, type Route } from './route.js';
import type { RowStore } from './row-store.js';

const DEFAULT_ROWS = 2000;
const MOST_ROWS = { frequent: 15_000, archive: 50_000 };
const BATCH_ROWS = 500;
const TIME_LIMIT_SECONDS = 30;
const DATA_PLANS = '/mgmt/openapi/5/dataplans';

export function dataprimeRoutes(store: RowStore): Route[] {
  const settings = { defaultPriority: HIGH_PRIORITY };
  return [
    ['POST', '/api/v1/dataprime/query', (request) => answer(store, bodyOf(request))],
    [
      'GET',
      `${DATA_PLANS}/policies/v1`,
      ({ url }) => {
        const type = url.searchParams.get('source_type')?.replace('SOURCE_TYPE_', '').toLowerCase();
        return json({
          policies: store.policies.filter(
            (policy) => !type || (type !== 'rum' && isFor(policy, type)),
          ),
        });
      },
    ],
    [
      'GET',
      `${DATA_PLANS}/policy-settings/v1`,
      () => json({ logsPolicySettings: settings, spansPolicySettings: settings }),
    ],
    [
      'GET',
      '/mgmt/openapi/5/logs/data-setup/v2',
      () => json({ target: { archiveSpec: { isActive: true } } }),
    ],
  ];
}

function timeIn(written: unknown, fallback: bigint): bigint {
  const time = written === undefined ? fallback : parseIsoTimestamp(stringOr(written) ?? '');
  if (time === undefined) throw new Refusal(400, 'startDate and endDate must be RFC 3339 times');
  return time;
}

function environmentFor(
  store: RowStore,
  tier: Tier,
  metadata: Record<string, unknown>,
): Environment {
  const now = nanosOf(new Date());
  const end = timeIn(metadata.endDate, now);
  return {
    now,
    range: { start: timeIn(metadata.startDate, end - 15n * NANOS_PER.m), end },
    defaultSource: stringOr(metadata.defaultSource) ?? 'logs',
    timeLimitSeconds: TIME_LIMIT_SECONDS,
    dataset(name) {
      const dataset = store.dataset(name, tier);
      if (dataset) return dataset;
      // A real team may have it, so the query is not to blame.
      throw new Refusal(501, `the sandbox has only logs and spans, not "${name}"`);
    },
  };
}

function answer(store: RowStore, body: Record<string, unknown>): Response {
  const metadata = isObject(body.metadata) ? body.metadata : {};
  if (typeof body.query !== 'string') throw new Refusal(400, 'query is required');
  const text =
    metadata.syntax === 'QUERY_SYNTAX_LUCENE' ? `lucene ${stringLiteral(body.query)}` : body.query;
  const tier = metadata.tier === 'TIER_ARCHIVE' ? 'archive' : 'frequent';
  const environment = environmentFor(store, tier, metadata);
  const file = new TextFile('', text);
  const at = (problem: string, span: Span): string => {
    const { line, column, endLine, endColumn } = file.place(span);
    return `${problem} at [${line - 1}:${column - 1}-${endLine - 1}:${endColumn - 1}]: ${text.slice(span.start, span.end)}`;
  };
  const refuse = (problems: string[]): Response =>
    plainText(['Compilation errors:', ...problems].join('\n - '), 400);

  const analysis = analyzeDataprime(text, environment.defaultSource);
  const obstacles = obstaclesTo(analysis);
  if (!analysis.root || obstacles.length > 0) {
    return refuse(obstacles.map(({ message, span }) => at(message, span)));
  }
  const quoted = doubleQuotedStrings(analysis, text);
  if (quoted.length > 0)
    return refuse(quoted.map((span) => at('strings take single quotes', span)));
  const unbound = analysis.parameters.filter(({ name }) => !name.startsWith('timeRange.'));
  if (unbound.length > 0) {
    return refuse(unbound.map((parameter) => at('unknown parameter', parameter)));
  }
  const unknown = unknownFields(analysis, environment).map((span) =>
    at('keypath does not exist', span),
  );
  if (metadata.strictFieldsValidation === true && unknown.length > 0) return refuse(unknown);

  const lines: object[] = [
    { queryId: { queryId: randomUUID() } },
    ...unknown.map((warningMessage) => ({ warning: { compileWarning: { warningMessage } } })),
  ];
  const hasOwnLimit = analysis.root.stages.some(({ kind }) => kind === 'limit');
  const limit = Math.min(
    MOST_ROWS[tier],
    Number(metadata.limit) || (hasOwnLimit ? Infinity : DEFAULT_ROWS),
  );
  try {
    const started = performance.now();
    const rows: DataRow[] = [];
    runQuery(analysis.root, environment, (row) => rows.push(row) > 0, limit + 1);
    if (rows.splice(limit).length > 0) {
      lines.push({ warning: { numberOfResultsLimitWarning: { numberOfResultsLimit: limit } } });
    }
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      lines.push({ result: { results: rows.slice(start, start + BATCH_ROWS).map(wireRow) } });
    }
    lines.push({
      statistics: {
        status: 'COMPLETED',
        outputRowCount: String(rows.length),
        e2eDurationMs: String(Math.round(performance.now() - started)),
      },
    });
  } catch (error) {
    if (!(error instanceof CxError)) throw error;
    if (error.code === 'not-supported') throw new Refusal(501, error.message);
    lines.push({ error: { message: error.message } });
  }
  return {
    status: 200,
    type: 'application/x-ndjson',
    body: lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
  };
}

/** Coralogix's docs have these, and the service refuses them. */
function doubleQuotedStrings({ diagnostics }: Analysis, text: string): Span[] {
  return diagnostics
    .filter(({ rule, span }) => rule === 'dataprime/unconfirmed' && text[span.start] === '"')
    .map(({ span }) => span);
}

/** As in Coralogix, a field exists if some row in the time range has it. */
function unknownFields(
  { sourceFields = [], diagnostics, root }: Analysis,
  environment: Environment,
): Span[] {
  const absent = sourceFields.filter(({ field, dataset }) => {
    const read = reader(field);
    let isFound = false;
    environment.dataset(dataset)(
      root && hasOwnRange(root) ? undefined : environment.range,
      (row) => !(isFound = read(row) !== null),
    );
    return !isFound;
  });
  return [
    ...absent.map(({ field }) => field),
    ...diagnostics.filter(({ rule }) => rule === 'dataprime/missing-field').map(({ span }) => span),
  ];
}

const hasOwnRange = ({ stages }: Query): boolean =>
  stages.some((stage) =>
    'query' in stage ? hasOwnRange(stage.query) : stage.kind === 'source' && stage.timeframe,
  );

function wireRow(row: DataRow): object {
  const pairs = (record: Doc = {}): object[] =>
    Object.entries(record).map(([key, value]) => ({
      key,
      value: value instanceof Severity ? String(value.digit) : (toText(value) ?? jsonTextOf(value)),
    }));
  const data = dataOf(row);
  return {
    metadata: pairs(row.metadata),
    labels: pairs(row.labels),
    userData: typeof data === 'string' ? data : jsonTextOf(data),
  };
}

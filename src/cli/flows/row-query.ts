import { Flags, type Interfaces } from '@oclif/core';
import { runDataprime, type ResultRow } from '../../coralogix/dataprime.js';
import { stringifyExactJson } from '../../util/exact-json.js';
import { isObject } from '../../util/json.js';
import { parseRange, RANGE_FLAGS } from '../flags/arguments.js';
import { flatRows, onProfiles } from './profiles.js';
import type { Session } from '../session.js';
import { printResult } from '../output/spill.js';
import { cellText, tableText } from '../output/table.js';

// What `logs`, `spans` and `dataprime query` share.

export const ROW_FLAGS = {
  ...RANGE_FLAGS,
  limit: Flags.integer({ default: 100, min: 1, summary: 'Most rows to return.' }),
  tier: Flags.option({
    options: ['frequent', 'archive'] as const,
    summary: "Tier to search; by default the profile's, or else archive.",
  })(),
  'strict-fields-validation': Flags.boolean({
    allowNo: true,
    summary: 'Refuse a query that names an unknown field.',
  }),
  'extended-information': Flags.boolean({
    summary: 'Print the query id, warnings and statistics beside the rows.',
  }),
};

/** Coralogix's cx decides the shape of its rows by this test, and scripts depend on the shape. */
const AGGREGATES = /(^|\|)\s*(aggregate|groupby|multigroupby|count|countby|distinct)\b/;
const SEVERITY_NAMES = ['', 'Debug', 'Verbose', 'Info', 'Warning', 'Error', 'Critical'];
const TIMING_KEYS = /^(timestampMicros|processingOutputTimestamp|ingressTimestamp)/;

export async function printQueryRows(
  session: Session,
  query: string,
  defaultSource: string | undefined,
  flags: Interfaces.InferredFlags<typeof ROW_FLAGS>,
): Promise<void> {
  const range = parseRange(flags);
  const strictFields =
    flags['strict-fields-validation'] ?? session.store.config().strict_fields_validation === true;
  const answers = await onProfiles(session, async ({ client }) => {
    const { profile, defaultTier = 'archive' } = client.credentials;
    const result = await runDataprime(client, {
      query,
      range,
      tier: flags.tier ?? defaultTier,
      limit: flags.limit,
      defaultSource,
      strictFields,
    });
    for (const warning of result.warnings)
      session.terminal.note(JSON.stringify({ warning, profile }));
    return result;
  });

  const isAggregate = AGGREGATES.test(query);
  const shape = (row: ResultRow): object =>
    isAggregate
      ? isObject(row.userData)
        ? row.userData
        : { value: row.userData }
      : session.format === 'toon'
        ? compact(row)
        : row;
  const results = flatRows(
    answers.map(({ profile, value }) => ({ profile, value: value.rows.map(shape) })),
  );
  const queries = answers.map(
    ({ profile, value: { queryId = null, warnings, statistics = null } }) => ({
      profile,
      queryId,
      warnings,
      statistics,
    }),
  );
  const extras = queries[0]?.profile === undefined ? queries[0] : { queries };

  printResult(
    session,
    flags['extended-information'] ? { results, ...extras } : results,
    results.length,
    () =>
      isAggregate
        ? documentsText(results, session)
        : (results as (ResultRow & { profile?: string })[]).map(lineOf).join('\n'),
  );
  if (session.format !== 'text') return;
  if (results.length === 0) session.terminal.note('No rows.');
  if (flags['extended-information']) session.terminal.note(JSON.stringify(extras));
}

function compact({ metadata, labels, userData }: ResultRow): object {
  return {
    $m: Object.fromEntries(Object.entries(metadata).filter(([key]) => !TIMING_KEYS.test(key))),
    $l: labels,
    $d: userData,
  };
}

function documentsText(documents: object[], { terminal }: Session): string {
  const keys = [...new Set(documents.flatMap((document) => Object.keys(document)))];
  return tableText(
    documents as Record<string, unknown>[],
    Object.fromEntries(keys.map((key) => [key, key])),
    terminal,
  );
}

function lineOf({ metadata, labels, userData, profile }: ResultRow & { profile?: string }): string {
  const severity = SEVERITY_NAMES[Number(metadata.severity)] ?? metadata.severity;
  const origin = [
    labels.applicationname ?? labels.serviceName,
    labels.subsystemname ?? labels.operationName,
  ]
    .map(cellText)
    .filter(Boolean)
    .join('/');
  const body = typeof userData === 'string' ? userData : stringifyExactJson(userData);
  return [profile, metadata.timestamp, severity, origin, body]
    .map(cellText)
    .filter(Boolean)
    .join('  ');
}

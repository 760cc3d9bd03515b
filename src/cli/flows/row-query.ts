import type { Interfaces } from '@oclif/core';
import { runDataprime, type ResultRow } from '../../coralogix/dataprime.js';
import { stringifyExactJson } from '../../util/exact-json.js';
import { isObject } from '../../util/json.js';
import { parseRange } from '../flags/arguments.js';
import type { ROW_FLAGS } from '../flags/row-flags.js';
import { flatRows, onProfiles } from './profiles.js';
import type { Output } from '../output/output.js';
import type { Session } from '../session.js';
import type { Paint } from '../output/terminal.js';
import { cellText, tableText } from '../output/table.js';

/** Coralogix's cx decides the shape of its rows by this test, and scripts depend on the shape. */
const AGGREGATES = /(^|\|)\s*(aggregate|groupby|multigroupby|count|countby|distinct)\b/;
const SEVERITY_NAMES = ['', 'Debug', 'Verbose', 'Info', 'Warning', 'Error', 'Critical'];
const TIMING_KEYS = /^(timestampMicros|processingOutputTimestamp|ingressTimestamp)/;

export async function queryRows(
  session: Session,
  query: string,
  defaultSource: string | undefined,
  flags: Interfaces.InferredFlags<typeof ROW_FLAGS>,
): Promise<Output> {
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

  const queries = answers.map(
    ({ profile, value: { queryId = null, warnings, statistics = null } }) => ({
      profile,
      queryId,
      warnings,
      statistics,
    }),
  );
  const extras = queries[0]?.profile === undefined ? queries[0] : { queries };
  const isExtended = flags['extended-information'];
  const dataOf = (results: object[]): object => (isExtended ? { results, ...extras } : results);
  const shaped = <T extends object>(shape: (row: ResultRow) => T): T[] =>
    flatRows(answers, ({ rows }) => rows.map(shape));
  const rows = shaped((row) => row);
  const hints = [rows.length === 0 && 'No rows.', isExtended && JSON.stringify(extras)];
  const common = { rowCount: rows.length, hints: hints.filter((hint) => typeof hint === 'string') };

  if (AGGREGATES.test(query)) {
    const documents = shaped(documentOf);
    return { ...common, data: dataOf(documents), text: (paint) => documentsText(documents, paint) };
  }
  return {
    ...common,
    data: dataOf(rows),
    compactData: () => dataOf(shaped(compact)),
    text: () => rows.map(lineOf).join('\n'),
  };
}

const documentOf = ({ userData }: ResultRow): object =>
  isObject(userData) ? userData : { value: userData };

function compact({ metadata, labels, userData }: ResultRow): object {
  return {
    $m: Object.fromEntries(Object.entries(metadata).filter(([key]) => !TIMING_KEYS.test(key))),
    $l: labels,
    $d: userData,
  };
}

function documentsText(documents: object[], paint: Paint): string {
  const keys = [...new Set(documents.flatMap((document) => Object.keys(document)))];
  return tableText(
    documents as Record<string, unknown>[],
    Object.fromEntries(keys.map((key) => [key, key])),
    paint,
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

import type { Batcher } from '../coralogix/batch/batcher.js';
import type { Client } from '../coralogix/client.js';
import type { ResultRow } from '../coralogix/dataprime.js';
import type { Dataset, Tier } from '../dashboard/queries.js';
import { stringLiteral } from '../dataprime/literals.js';
import type { TimeRange } from '../util/duration.js';
import { isObject } from '../util/json.js';
import { SERVICE_FIELDS } from '../telemetry/service-keys.js';
import type { Field, SpanSource } from '../telemetry/snapshot.js';
import { fieldsIn, SEVERITY, valueText, type SeenField } from './fields.js';
import { unlessRefused } from './refusals.js';
import { archivedPriorities } from './routing.js';
import { ANY_SPAN_ERROR, errorConditionOf } from './span-errors.js';
import { dimensionOf, MOST_VALUES, sortedSet } from './values.js';
import { ascending } from '../util/collections.js';

const SAMPLE_ROWS = 500;
const MOST_GROUPS = 2000;
const MOST_GROUPED_FIELDS = 16;
const MOST_FIELDS = 1000;
const FAILED: Record<Dataset, string> = {
  logs: `${SEVERITY} == ERROR || ${SEVERITY} == CRITICAL`,
  spans: ANY_SPAN_ERROR,
};

/** One discovery's way to the server. Its queries of logs and spans share requests. */
export interface Search {
  client: Client;
  batcher: Batcher;
  range: TimeRange;
}

interface Place extends Search {
  dataset: Dataset;
  tier: Tier;
}

export interface FoundRows {
  source?: SpanSource;
  gaps: string[];
}

interface Group {
  values: (string | undefined)[];
  count: number;
}

const asText = (path: string): string => (path.startsWith('$d') ? `${path}:string` : path);
const equals = (path: string, value: string): string =>
  `${asText(path)} == ${stringLiteral(value)}`;

async function rowsOf(
  { batcher, dataset, tier, range }: Place,
  stages: string[],
  limit: number,
): Promise<ResultRow[]> {
  const query = [`source ${dataset}`, ...stages, `limit ${limit}`].join(' | ');
  return (await batcher.run({ query, range, tier, limit })).rows;
}

/** One query for many fields, since only 30 may be sent in a minute. */
async function groupsOf(place: Place, filters: string[], paths: string[]): Promise<Group[]> {
  const keys = paths.map((path, index) => `${asText(path)} as k${index}`).join(', ');
  const rows = await rowsOf(
    place,
    [...filters, `groupby ${keys} aggregate count() as n`],
    MOST_GROUPS,
  );
  return rows
    .map(({ userData }) => userData)
    .filter(isObject)
    .map((row) => ({
      values: paths.map((path, index) => valueText(path, row[`k${index}`])),
      count: Number(row.n),
    }));
}

export async function servicesIn(place: Place): Promise<string[]> {
  const groups = await groupsOf(place, [], SERVICE_FIELDS[place.dataset]);
  return groups.flatMap(({ values }) => values.filter((value) => value !== undefined));
}

export async function findRows(
  search: Search,
  dataset: Dataset,
  service: string,
): Promise<FoundRows> {
  const frequent: Place = { ...search, dataset, tier: 'frequent' };
  const inFrequent = await serviceField(frequent, service);
  if (inFrequent) return describe(frequent, inFrequent, service);
  const archive: Place = { ...frequent, tier: 'archive' };
  const inArchive = await unlessRefused(serviceField(archive, service));
  if (inArchive) return describe(archive, inArchive, service);
  return { gaps: inArchive === undefined ? [`The archive's ${dataset} could not be read.`] : [] };
}

/** The field that names the service in most rows, or null if none does. */
async function serviceField(place: Place, service: string): Promise<string | null> {
  const paths = SERVICE_FIELDS[place.dataset];
  const groups = await groupsOf(
    place,
    [`filter ${paths.map((path) => equals(path, service)).join(' || ')}`],
    paths,
  );
  const counts = paths.map((_, index) =>
    groups.reduce((sum, { values, count }) => sum + (values[index] === service ? count : 0), 0),
  );
  const most = Math.max(...counts);
  return most > 0 ? (paths[counts.indexOf(most)] ?? null) : null;
}

async function describe(place: Place, path: string, service: string): Promise<FoundRows> {
  const { dataset, tier } = place;
  const ofService = `filter ${equals(path, service)}`;
  const [recent, failed] = await Promise.all([
    rowsOf(place, [ofService], SAMPLE_ROWS),
    unlessRefused(rowsOf(place, [ofService, `filter ${FAILED[dataset]}`], SAMPLE_ROWS)),
  ]);
  const seen = fieldsIn([...recent, ...(failed ?? [])]);
  const complete =
    recent.length < SAMPLE_ROWS ? [...seen.keys()] : await completeValues(place, ofService, seen);
  const fields = [...seen]
    .sort(([a], [b]) => ascending(a, b))
    .map(([each, { types, values }]): Field => ({
      path: each,
      types: sortedSet(types),
      ...dimensionOf(values ?? [], !complete.includes(each)),
    }));
  const archived = await archivedPriorities(place.client, dataset, async (paths) => {
    const groups = await groupsOf({ ...place, tier: 'archive' }, [ofService], paths);
    return groups.map(({ values }) => values);
  });
  const errorCondition = dataset === 'spans' ? errorConditionOf(seen) : undefined;
  return {
    // From the end, where the labels and metadata are.
    source: {
      match: { [path]: service },
      tier,
      ...(archived && { archived }),
      fields: fields.slice(-MOST_FIELDS),
      ...(errorCondition && { errorCondition }),
    },
    gaps: [
      ...(failed ? [] : [`The server refused the query for ${dataset} with errors.`]),
      ...(fields.length > MOST_FIELDS
        ? [`Only ${MOST_FIELDS} fields of the ${dataset} are listed.`]
        : []),
    ],
  };
}

/** Adds the values that the sample missed, and returns the fields that now have them all. */
async function completeValues(
  place: Place,
  filter: string,
  seen: Map<string, SeenField>,
): Promise<string[]> {
  const paths = [...seen]
    .filter(([, { values }]) => values && values.size > 0 && values.size <= MOST_VALUES)
    .map(([path]) => path)
    .sort(ascending)
    .slice(-MOST_GROUPED_FIELDS);
  const groups =
    paths.length > 0 ? await unlessRefused(groupsOf(place, [filter], paths)) : undefined;
  for (const { values } of groups ?? []) {
    for (const [index, path] of paths.entries()) {
      const value = values[index];
      if (value !== undefined) seen.get(path)?.values?.add(value);
    }
  }
  return groups && groups.length < MOST_GROUPS ? paths : [];
}

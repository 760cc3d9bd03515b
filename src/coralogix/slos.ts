import { CxError } from '../source/findings/errors.js';
import { isObject, objectsIn, stringOr, stringsIn } from '../util/json.js';
import { didYouMean, listOf } from '../util/words.js';
import type { Client } from './client.js';
import type { ReplyObject } from './replies.js';

export const SLOS = '/mgmt/openapi/5/slo/slos/v1';

const OPERATORS: Record<string, string> = {
  COMPARISON_OPERATOR_GREATER_THAN: '>',
  COMPARISON_OPERATOR_GREATER_THAN_OR_EQUALS: '>=',
  COMPARISON_OPERATOR_LESS_THAN: '<',
  COMPARISON_OPERATOR_LESS_THAN_OR_EQUALS: '<=',
};

export interface EventSli {
  good: string;
  total: string;
}

export interface WindowSli {
  query: string;
  operator: string;
  threshold: number;
  window: string;
  /** How a window without data counts. It is left out by default. */
  missing?: 'good' | 'bad';
}

/** An SLO that a team has in Coralogix. */
export interface Slo {
  id: string;
  name: string;
  /** In percent. */
  target: number;
  period: string;
  groups: string[];
  sli: EventSli | WindowSli;
}

/** The SLOs with these names or ids, each once. */
export async function findSlos(client: Client, wanted: string[]): Promise<Slo[]> {
  if (wanted.length === 0) return [];
  const { slos } = await client.json({
    method: 'GET',
    path: SLOS,
    help: 'The key must be allowed to read SLOs.',
  });
  const all = objectsIn(slos);
  return [...new Set(wanted.map((each) => sloNamed(each, all)))].map(readSlo);
}

function sloNamed(wanted: string, all: ReplyObject[]): ReplyObject {
  const nameOf = ({ name }: ReplyObject): string => stringOr(name) ?? '';
  const exact = all.filter((slo) => slo.id === wanted || slo.name === wanted);
  const loose = all.filter((slo) => nameOf(slo).toLowerCase() === wanted.toLowerCase());
  const found = exact.length > 0 ? exact : loose;
  if (found.length > 1) {
    const ids = found.map(({ id }) => stringOr(id) ?? '');
    const message = `${found.length} SLOs are named "${wanted}".`;
    throw new CxError('invalid', 'ambiguous-slo', message, `Give its id: ${listOf(ids)}.`);
  }
  if (found[0]) return found[0];
  const names = all.map(nameOf);
  const some = names.slice(0, 10).map((name) => `"${name}"`);
  const listing =
    all.length > 0 ? `The team's SLOs include ${listOf(some, 'and')}.` : 'The team has no SLOs.';
  const help = didYouMean(wanted, names) ?? listing;
  throw new CxError('invalid', 'unknown-slo', `There is no SLO "${wanted}".`, help);
}

function readSlo(slo: ReplyObject): Slo {
  const name = stringOr(slo.name) ?? '';
  const unusable = (fault: string): CxError =>
    new CxError(
      'invalid',
      'unusable-slo',
      `The SLO "${name}" ${fault}.`,
      'Write its section with the recipe slo-events or slo-windows.',
    );
  const sli = eventSli(slo.requestBasedMetricSli) ?? windowSli(slo.windowBasedMetricSli);
  if (!sli) throw unusable('does not give its PromQL, or how to judge it');
  const days = /_(\d+)_DAYS$/.exec(stringOr(slo.sloTimeFrame) ?? '')?.[1];
  if (!days) throw unusable('has no time frame');
  const target = floatOf(slo.targetThresholdPercentage);
  if (!(target > 0 && target < 100)) {
    throw unusable(`has a target of ${target}%, but a budget needs one between 0 and 100`);
  }
  const groups = stringsIn(isObject(slo.grouping) && slo.grouping.labels);
  return { id: stringOr(slo.id) ?? '', name, target, period: `${days}d`, groups, sli };
}

/** The API's floats have 32 bits, so 99.9 may come as 99.90000153. Protobuf's JSON may leave out a zero. */
const floatOf = (value: unknown): number => Number(Number(value ?? 0).toPrecision(7));

const queryOf = (metric: unknown): string | undefined =>
  isObject(metric) ? stringOr(metric.query)?.trim() : undefined;

function eventSli(sli: unknown): EventSli | undefined {
  if (!isObject(sli)) return undefined;
  const good = queryOf(sli.goodEvents);
  const total = queryOf(sli.totalEvents);
  return good && total ? { good, total } : undefined;
}

function windowSli(sli: unknown): WindowSli | undefined {
  if (!isObject(sli)) return undefined;
  const query = queryOf(sli.query);
  const operator = OPERATORS[stringOr(sli.comparisonOperator) ?? ''];
  const minutes = /_(\d+)_MINUTES?$/.exec(stringOr(sli.window) ?? '')?.[1];
  if (!query || !operator || !minutes) return undefined;
  const missing = (['good', 'bad'] as const).find(
    (each) => sli.missingDataStrategy === `MISSING_DATA_STRATEGY_${each.toUpperCase()}`,
  );
  return { query, operator, threshold: floatOf(sli.threshold), window: `${minutes}m`, missing };
}

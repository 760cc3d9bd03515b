import type { Dataset } from '../../dataprime/engine/environment.js';
import type { DataRow } from '../../dataprime/engine/rows.js';
import { Timestamp, toSeverity, type Doc } from '../../dataprime/engine/values.js';
import { NANOS_PER } from '../../dataprime/time.js';
import type { Policy } from '../../telemetry/policies.js';
import { isInRange } from '../../telemetry/row-files.js';
import {
  chance,
  dailyLoad,
  HISTORY_MS,
  MINUTE,
  seedOf,
  SERVICES,
  type Endpoint,
  type EnvironmentName,
  type Incident,
} from './model.js';

/** Debug logs reach only the archive, so that there is a tier mistake to be made. */
export const SHOP_POLICIES: Policy[] = [
  {
    id: '5d0c7c52-6f0e-4b53-9a3e-1c8e2f7b4a01',
    name: 'Debug logs to the archive',
    enabled: true,
    deleted: false,
    order: 1,
    priority: 'PRIORITY_TYPE_MEDIUM',
    logRules: { severities: ['SEVERITY_DEBUG', 'SEVERITY_VERBOSE'] },
  },
];

type Outcome = 'ok' | 'rejected' | 'crashed' | 'timedOut';

/** One sampled request, which leaves a log and a trace. */
interface Visit {
  time: number;
  service: string;
  env: EnvironmentName;
  endpoint: Endpoint;
  outcome: Outcome;
  millis: number;
  traceId: string;
  draw: (salt: number) => number;
}

const OUTCOMES: Record<
  Outcome,
  { status: number; severity: string; subsystem: string; messages: string[]; error?: string }
> = {
  ok: { status: 200, severity: 'INFO', subsystem: 'api', messages: ['request completed'] },
  rejected: {
    status: 400,
    severity: 'WARNING',
    subsystem: 'api',
    messages: ['request failed validation', 'session expired'],
  },
  crashed: {
    status: 500,
    severity: 'ERROR',
    subsystem: 'worker',
    messages: ['deadlock detected, transaction rolled back', 'stock reservation failed'],
    error: 'DatabaseError',
  },
  timedOut: {
    status: 504,
    severity: 'ERROR',
    subsystem: 'gateway',
    messages: [
      'card gateway timeout after 4000 ms',
      'order sent to the dead-letter queue: card gateway timeout',
    ],
    error: 'GatewayTimeout',
  },
};

const pick = <T>(items: T[], draw: number): T => items[Math.floor(draw * items.length)] as T;
const hex = (draw: number): string =>
  Math.floor(draw * 2 ** 32)
    .toString(16)
    .padStart(8, '0');

function visitsIn(minute: number, incident: Incident): Visit[] {
  return Object.entries(SERVICES).flatMap(([service, endpoints]) => {
    const gateway = endpoints.find(({ usesGateway }) => usesGateway);
    // Each service has a warning and an error every few minutes, so that no short window is without them.
    const outcomes: Outcome[] = [
      ...Array<Outcome>(Math.round(2.5 * dailyLoad(minute * MINUTE))).fill('ok'),
      ...(minute % 3 === 0 ? (['rejected'] as const) : []),
      ...(minute % 7 === 0 ? (['crashed'] as const) : []),
      ...Array<Outcome>(
        gateway ? Math.round(6 * incident.strength('prod', minute * MINUTE)) : 0,
      ).fill('timedOut'),
    ];
    return outcomes.map((outcome, index): Visit => {
      const seed = seedOf(service) + index * 101;
      const draw = (salt: number): number => chance(seed + salt, minute);
      const endpoint = (outcome === 'timedOut' && gateway) || pick(endpoints, draw(1));
      return {
        time: minute * MINUTE + Math.floor(draw(0) * MINUTE),
        service,
        env:
          outcome === 'ok'
            ? pick(['prod', 'prod', 'prod', 'prod', 'staging', 'dev'], draw(2))
            : 'prod',
        endpoint,
        outcome,
        millis:
          outcome === 'timedOut'
            ? 4000 + Math.round(40 * draw(3))
            : Math.ceil(1000 * endpoint.latency * Math.cbrt((draw(3) + 0.01) / (1.01 - draw(3)))),
        traceId: [4, 5, 6, 7].map((salt) => hex(draw(salt))).join(''),
        draw,
      };
    });
  });
}

const timeAt = (millis: number): Timestamp => new Timestamp(BigInt(millis) * NANOS_PER.ms);

function logsOf({
  time,
  service,
  env,
  endpoint: { route, method },
  outcome,
  millis,
  traceId,
  draw,
}: Visit): DataRow[] {
  const { status, severity, subsystem, messages, error } = OUTCOMES[outcome];
  const log = (level: string, subsystemname: string, fields: Doc): DataRow => ({
    metadata: {
      timestamp: timeAt(time),
      severity: toSeverity(level),
      logid: traceId.slice(0, 16) + level.charAt(0),
    },
    labels: { applicationname: service, subsystemname },
    data: {
      ...fields,
      env,
      trace_id: traceId,
      kubernetes: { pod: `${service}-${env}-${env === 'prod' ? Math.floor(2 * draw(8)) : 0}` },
    },
  });
  const request = {
    route,
    method,
    status,
    duration_ms: millis,
    user_id: `u${1000 + Math.floor(400 * draw(9))}`,
  };
  const main = log(severity, subsystem, {
    message: pick(messages, draw(10)),
    ...request,
    ...(error && { error: { type: error } }),
  });
  return draw(11) < 0.3
    ? [main, log('DEBUG', 'cache', { message: 'cache lookup', cache: { hit: draw(12) < 0.8 } })]
    : [main];
}

function spansOf({ time, service, env, endpoint, outcome, millis, traceId }: Visit): DataRow[] {
  const { status, error } = OUTCOMES[outcome];
  const span = (
    operationName: string,
    id: string,
    parentId: string | null,
    duration: number,
    tags: Doc,
  ): DataRow => ({
    metadata: { timestamp: timeAt(time), duration },
    labels: { applicationName: service, subsystemName: 'api', serviceName: service, operationName },
    data: {
      traceID: traceId,
      spanID: id,
      parentId,
      duration,
      tags: { ...tags, 'deployment.environment': env, error: error !== undefined },
    },
  });
  const rootId = traceId.slice(0, 16);
  const childId = traceId.slice(16);
  const http = {
    'span.kind': 'server',
    'http.method': endpoint.method,
    'http.route': endpoint.route,
    'http.status_code': status,
  };
  const callee =
    endpoint.usesGateway && outcome !== 'crashed' ? 'card-gateway authorize' : 'postgres query';
  return [
    span(`${endpoint.method} ${endpoint.route}`, rootId, null, millis * 1000, http),
    span(callee, childId, rootId, millis * 850, { 'span.kind': 'client' }),
  ];
}

/** Newest first. Each minute is made when it is first read. */
function datasetOf(rowsOf: (visit: Visit) => DataRow[], incident: Incident): Dataset {
  const minutes = new Map<number, DataRow[]>();
  return (range, visit) => {
    const oldest = timeAt(incident.openedAt - HISTORY_MS).nanos;
    const now = timeAt(Date.now()).nanos;
    const window = {
      start: range && range.start > oldest ? range.start : oldest,
      end: range && range.end < now ? range.end : now,
    };
    const first = Number(window.start / NANOS_PER.m);
    const last = Number(window.end / NANOS_PER.m);
    for (let minute = last; minute >= first; minute--) {
      const rows =
        minutes.get(minute) ??
        visitsIn(minute, incident)
          .sort((a, b) => b.time - a.time)
          .flatMap(rowsOf);
      minutes.set(minute, rows);
      const isEdge = minute === first || minute === last;
      if (!rows.every((row) => (isEdge && !isInRange(row, window)) || visit(row))) return;
    }
  };
}

export const shopLogs = (incident: Incident): Dataset => datasetOf(logsOf, incident);
export const shopSpans = (incident: Incident): Dataset => datasetOf(spansOf, incident);

import { setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { CxError } from '../source/findings/errors.js';
import { isObject, tryParseJson } from '../util/json.js';
import { plural } from '../util/words.js';
import { counted, type OnWork } from '../util/progress.js';
import { ApiError, isMissingRoute, isReplyLost, type Reply } from './api-error.js';
import type { Credentials } from './credentials.js';
import { signInAgain } from './oauth.js';
import { Pacer } from './pacer.js';
import type { Environment } from './profiles.js';
import { CHECK_NETWORK, CUT_OFF, Transport, type Outgoing } from './transport.js';

export interface ClientOptions {
  timeoutSeconds?: number;
  /** How many requests may be under way at once. */
  concurrency?: number;
  /** Where the proxy settings come from. */
  env?: Environment;
  /** Hears of each wait of a second or more, and what it is for. */
  onWait?: (what: string, milliseconds: number) => void;
  /** Hears of each request while it is under way. */
  onRequest?: OnWork;
  /** For a server that is known to have no DataPrime rate limit. */
  unpaced?: boolean;
  /** With false, each DataPrime query gets a request of its own. */
  batch?: boolean;
}

export interface ApiRequest {
  method: Outgoing['method'];
  path: string;
  query?: URLSearchParams;
  body?: object;
  /** A write is repeated only after a 429, which says that it did not happen. */
  writes?: boolean;
  /** Whether an equal request's answer will do. It does for queries, and not for dashboards, which we change. */
  shared?: boolean;
  /** Whether it counts against the DataPrime rate limit. */
  paced?: boolean;
  /** Finds a refusal inside a 200. */
  isThrottled?: (body: string) => boolean;
  /** Whether a body has its end, for when HTTP cannot tell. By default, whether JSON that starts also ends. */
  isWhole?: (body: string) => boolean;
  /** The next step, if the server refuses it. */
  help?: string;
}

const CONCURRENCY = 24;
const DATAPRIME_PER_MINUTE = 30;
/** A second over a minute, because the server counts arrivals and we count departures. */
const PACING_WINDOW_MS = 61_000;
const MAX_ATTEMPTS = 4;
const FIRST_BACKOFF_MS = 250;
const LONGEST_WAIT_MS = 90_000;
const TRANSIENT = new Set(['unreachable', 'server-error', 'throttled']);
/** Once this many requests in a row have failed for good, the rest would only fail more slowly. */
const OUTAGE_THRESHOLD = 8;

/** The one place that knows about retries, pacing and shared requests. */
export class Client {
  private readonly transport: Transport;
  private readonly pacer: Pacer;
  readonly concurrency: number;
  readonly batches: boolean;
  private readonly limit: LimitFunction;
  private readonly answers = new Map<string, Promise<string>>();
  private readonly outages = new Map<string, CxError[]>();
  private readonly sentKeys = new Set<string>();

  constructor(
    readonly credentials: Credentials,
    private readonly options: ClientOptions = {},
  ) {
    this.concurrency = options.concurrency ?? CONCURRENCY;
    this.batches = options.batch ?? true;
    this.limit = pLimit(this.concurrency);
    this.transport = new Transport(options.timeoutSeconds ?? 60, options.env ?? {});
    this.pacer = new Pacer(DATAPRIME_PER_MINUTE, PACING_WINDOW_MS, (delay, waiting) => {
      const queued = plural(waiting, 'query', 'queries');
      const windows = Math.ceil(waiting / DATAPRIME_PER_MINUTE) - 1;
      const minutes = Math.ceil((delay + windows * PACING_WINDOW_MS) / PACING_WINDOW_MS);
      this.announceWait(
        delay,
        `the DataPrime limit of ${DATAPRIME_PER_MINUTE} queries a minute (${queued} queued, about ${plural(minutes, 'minute')} in all)`,
      );
    });
  }

  /** The body of a successful reply. Anything else throws a CxError. */
  text(request: ApiRequest): Promise<string> {
    if (!request.shared) return this.sendWithRetries(request);
    const key = [
      request.method,
      request.path,
      String(request.query ?? ''),
      encode(request.body).body,
    ].join(' ');
    const answer = this.answers.get(key) ?? this.sendWithRetries(request);
    this.answers.set(key, answer);
    return answer;
  }

  async json(request: ApiRequest): Promise<Record<string, unknown>> {
    const body = await this.text(request);
    const value = body.trim() === '' && request.writes ? {} : tryParseJson(body);
    if (isObject(value) && !isFailure(value)) return value;
    throw this.badReply(request, body.trim() || 'an empty reply');
  }

  /** For a 200 that does not hold what it should. */
  badReply(request: ApiRequest, body: string): CxError {
    return withLostWriteHelp(request, this.errorFor(request, { status: 200, body }));
  }

  /** Drops the answers and outages that it remembers. What counts against the rate limit stays. */
  forget(): void {
    this.answers.clear();
    this.outages.clear();
  }

  errorFor({ method, path, help }: ApiRequest, reply: Reply): ApiError {
    const request = `${method} ${this.credentials.baseUrl}${path}`;
    const location = reply.location && this.withoutKey(reply.location);
    const body = this.withoutKey(reply.body);
    const { accessToken, profile } = this.credentials;
    const unauthorizedHelp = accessToken && signInAgain(profile);
    return new ApiError(request, { ...reply, location, body }, help, unauthorizedHelp);
  }

  /** Some servers quote the key back. One too short to be real would garble ordinary words. */
  withoutKey(text: string): string {
    const keys = [this.credentials.apiKey, ...this.sentKeys].filter((key) => key.length >= 8);
    return keys.reduce((rest, key) => rest.replaceAll(key, '[API key]'), text);
  }

  private async sendWithRetries(request: ApiRequest): Promise<string> {
    const service = request.path.split('/').slice(0, 4).join('/');
    for (let attempt = 1; ; attempt++) {
      const outcome = await this.attempt(request, service);
      if (typeof outcome === 'string') {
        this.outages.delete(service);
        return outcome;
      }
      const { error, retryAfter } = outcome;
      const mayRetry = request.writes ? error.code === 'throttled' : TRANSIENT.has(error.code);
      const delay =
        requestedDelay(retryAfter) ?? FIRST_BACKOFF_MS * 2 ** (attempt - 1) * (0.5 + Math.random());
      if (!mayRetry || attempt === MAX_ATTEMPTS || delay > LONGEST_WAIT_MS) {
        this.noteFailure(service, error);
        throw withLostWriteHelp(request, error);
      }
      if (error.code === 'throttled') {
        this.announceWait(delay, 'Coralogix, which is throttling requests');
      }
      await sleep(delay);
    }
  }

  private async attempt(
    request: ApiRequest,
    service: string,
  ): Promise<string | { error: CxError; retryAfter?: string }> {
    const outage = (): CxError | undefined => this.outages.get(service)?.[OUTAGE_THRESHOLD - 1];
    const stopIfDown = (): void => {
      const failure = outage();
      if (failure) throw failure;
    };
    stopIfDown();
    if (request.paced && !this.options.unpaced) await this.pacer.turn(() => outage() !== undefined);
    return this.limit(async () => {
      stopIfDown();
      try {
        const reply = await counted(this.options.onRequest, () =>
          this.transport.send(this.outgoing(request)),
        );
        const status =
          reply.status === 200 && request.isThrottled?.(reply.body) ? 429 : reply.status;
        if (status >= 300) {
          return {
            error: this.errorFor(request, { ...reply, status }),
            retryAfter: reply.retryAfter,
          };
        }
        if (!reply.mayBeCut || (request.isWhole ?? isWholeJson)(reply.body)) return reply.body;
        const message = `${request.method} ${this.credentials.baseUrl}${request.path} failed: ${CUT_OFF}.`;
        return { error: new CxError('unavailable', 'unreachable', message, CHECK_NETWORK) };
      } catch (error) {
        if (error instanceof CxError) return { error };
        throw error;
      }
    });
  }

  private noteFailure(service: string, error: CxError): void {
    if (error.kind !== 'unavailable') this.outages.delete(service);
    else if (!isMissingRoute(error)) {
      this.outages.set(service, [...(this.outages.get(service) ?? []), error]);
    }
  }

  private outgoing({ method, path, query, body }: ApiRequest): Outgoing {
    const url = new URL(this.credentials.baseUrl + path);
    url.search = String(query ?? '');
    const { type, body: encoded } = encode(body);
    const key = this.credentials.accessToken?.() ?? this.credentials.apiKey;
    this.sentKeys.add(key);
    const headers = {
      authorization: `Bearer ${key}`,
      'user-agent': 'cx-dashboards',
    };
    return {
      method,
      url,
      body: encoded,
      headers: type ? { ...headers, 'content-type': type } : headers,
    };
  }

  private announceWait(milliseconds: number, what: string): void {
    if (milliseconds >= 1000) this.options.onWait?.(what, milliseconds);
  }
}

const isWholeJson = (body: string): boolean =>
  !body.trimStart().startsWith('{') || isObject(tryParseJson(body));

/** A gateway may put its error in a 200, which would read as an empty list or a finished write. Metrics read their own. */
const isFailure = ({
  error,
  errorType,
  code,
  message,
  ...rest
}: Record<string, unknown>): boolean =>
  errorType === undefined &&
  Boolean(error || (message && (code || !Object.values(rest).some(isData))));

const isData = (value: unknown): boolean => typeof value === 'object' && value !== null;

/** "Try again" is bad advice for a write that may have happened. */
function withLostWriteHelp({ writes }: ApiRequest, error: CxError): CxError {
  if (!writes || !isReplyLost(error)) return error;
  const help = 'The write may have happened. Look at what is live before you repeat it.';
  return new CxError(error.kind, error.code, error.message, help);
}

function encode(body: object | undefined): { type?: string; body?: string } {
  if (body instanceof URLSearchParams) {
    return { type: 'application/x-www-form-urlencoded', body: String(body) };
  }
  return body ? { type: 'application/json', body: JSON.stringify(body) } : {};
}

function requestedDelay(retryAfter = ''): number | undefined {
  const delay = /^\d+(\.\d+)?$/.test(retryAfter)
    ? Number(retryAfter) * 1000
    : Date.parse(retryAfter) - Date.now();
  return Number.isNaN(delay) ? undefined : Math.max(0, delay);
}

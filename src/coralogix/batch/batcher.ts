import type { Tier } from '../../dashboard/queries.js';
import { CxError } from '../../source/findings/errors.js';
import { addToGroup } from '../../util/collections.js';
import { ApiError } from '../api-error.js';
import type { Client } from '../client.js';
import {
  compileWarnings,
  QueryFailure,
  runDataprime,
  type DataprimeRequest,
  type DataprimeResult,
} from '../dataprime.js';
import { canaryLike, keyOf, partOf, type Part } from './part.js';
import { MOST_PARTS, Union, type Reading } from './union.js';

/** Half of a minute's queries. Up to here nobody waits, so the plain way is used. */
const MOST_UNBATCHED = 15;
/** Long enough for the queries that one answer leads to. */
const GATHER_MS = 15;

interface Waiting extends Part {
  resolve: (result: DataprimeResult | Promise<DataprimeResult>) => void;
  reject: (error: unknown) => void;
}

/**
 * `probes` come by the hundred, and their warnings tell of misspelt names, so unions must first pass the canaries.
 * A `survey` asks a few queries and reads only their rows, so it sends unions from the start.
 */
type Purpose = 'probes' | 'survey';

const batchers = new WeakMap<Client, Batcher>();

/** Like `runDataprime`, for a query whose rows may come in any order. It may share a request with others. */
export function runProbe(client: Client, request: DataprimeRequest): Promise<DataprimeResult> {
  const batcher = batchers.get(client) ?? new Batcher(client, 'probes');
  batchers.set(client, batcher);
  return batcher.run(request);
}

/** Gathers queries into unions. Whatever a union leaves in doubt is asked alone. */
export class Batcher {
  private readonly answers = new Map<string, Promise<DataprimeResult>>();
  private readonly queues = new Map<string, Waiting[]>();
  private timer: NodeJS.Timeout | undefined;
  private underWay = 0;
  /** Whether unions can be trusted. Each tier has an engine of its own. */
  private readonly trust = new Map<Tier, Promise<boolean>>();

  constructor(
    private readonly client: Client,
    private readonly purpose: Purpose,
  ) {}

  run(request: DataprimeRequest): Promise<DataprimeResult> {
    if (!this.client.batches) return runDataprime(this.client, request);
    const { query, tier, range, limit, syntax, defaultSource, strictFields } = request;
    const key = JSON.stringify([query, tier, range, limit, syntax, defaultSource, strictFields]);
    const answer = this.answers.get(key) ?? this.enqueue(request);
    this.answers.set(key, answer);
    return answer;
  }

  private enqueue(request: DataprimeRequest): Promise<DataprimeResult> {
    const part = partOf(request);
    if (!part) return runDataprime(this.client, request);
    return new Promise((resolve, reject) => {
      addToGroup(this.queues, this.queueOf(part), { ...part, resolve, reject });
      this.flushSoon();
    });
  }

  /** A survey's totals may mix datasets: if a subquery cannot read one, its part is empty and is asked again. */
  private queueOf(part: Part): string {
    const mayMix = this.purpose === 'survey' && !part.hasMetadata;
    return keyOf(mayMix ? { ...part, dataset: '' } : part);
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.flush();
    }, GATHER_MS);
  }

  /** A union with room left waits for those under way, whose answers may lead to more queries. */
  private flush(): void {
    const isFew = this.purpose === 'probes' && this.answers.size <= MOST_UNBATCHED;
    const least = this.underWay === 0 ? 1 : MOST_PARTS;
    for (const queue of this.queues.values()) {
      if (isFew) this.sendAlone(queue.splice(0));
      while (queue.length >= least) void this.launch(queue.splice(0, MOST_PARTS));
    }
  }

  private async launch(parts: Waiting[]): Promise<void> {
    this.underWay++;
    try {
      await this.send(parts);
    } catch (error) {
      for (const { reject } of parts) reject(error);
    }
    this.underWay--;
    this.flushSoon();
  }

  private async send(parts: Waiting[]): Promise<void> {
    const [first, ...others] = parts;
    if (!first || others.length === 0 || !(await this.isTrusted(first)))
      return this.sendAlone(parts);

    const union = new Union([first, ...others]);
    const reading = await this.ask(union);
    if (Array.isArray(reading)) return this.shareOut(parts, reading);
    if (reading === 'blind') this.distrust(first);
    if (typeof reading === 'string') return this.sendHalves(parts);

    const blamed = union.partsNamedIn(reading.said);
    if (blamed.length > 0) {
      this.sendAlone(parts.filter((part) => blamed.includes(part)));
      return this.send(parts.filter((part) => !blamed.includes(part)));
    }
    await this.sendHalves(parts);
    // If no part is at fault, the server minds the union itself.
    const outcomes = await Promise.allSettled(parts.map(({ request }) => this.run(request)));
    if (outcomes.every(({ status }) => status === 'fulfilled')) this.distrust(first);
  }

  private isTrusted(like: Part): Promise<boolean> {
    const trust = this.trust.get(like.request.tier) ?? this.tryCanaries(like);
    this.trust.set(like.request.tier, trust);
    return trust;
  }

  /** Unless each canary of a full union draws its own warning, a typo might not. */
  private async tryCanaries(like: Part): Promise<boolean> {
    if (this.purpose === 'survey') return true;
    const canary = canaryLike(like);
    const others = Array<Part>(MOST_PARTS - 1).fill(canary);
    const reading = await this.ask(new Union([canary, ...others]));
    const warns = (result: DataprimeResult): boolean =>
      compileWarnings(result).some((said) => said.includes('invented'));
    return Array.isArray(reading) && reading.every(warns);
  }

  private distrust({ request }: Part): void {
    this.trust.set(request.tier, Promise.resolve(false));
  }

  private async sendHalves(parts: Waiting[]): Promise<void> {
    const half = Math.ceil(parts.length / 2);
    await Promise.all([this.send(parts.slice(0, half)), this.send(parts.slice(half))]);
  }

  /** The reading, or the words with which the server refused. */
  private async ask(union: Union): Promise<Reading | { said: string }> {
    try {
      return union.read(await runDataprime(this.client, union.request));
    } catch (error) {
      if (!(error instanceof CxError)) throw error;
      const isRefusal = error.kind === 'invalid' || error.code === 'not-supported';
      const hasWords = error instanceof ApiError || error instanceof QueryFailure;
      return isRefusal && hasWords ? { said: error.said } : 'blind';
    }
  }

  private shareOut(parts: Waiting[], results: DataprimeResult[]): void {
    for (const [index, part] of parts.entries()) {
      const result = results[index];
      // A search was rewritten as DataPrime, so words about it would be about our text.
      const isOwn = part.request.syntax !== 'lucene' || result?.warnings.length === 0;
      // With no canary, nothing shows that an empty subquery ran at all.
      const isProven = this.purpose === 'probes' || index === 0 || Boolean(result?.rows.length);
      if (result && isOwn && isProven) part.resolve(result);
      else this.sendAlone([part]);
    }
  }

  private sendAlone(parts: Waiting[]): void {
    for (const { request, resolve } of parts) resolve(runDataprime(this.client, request));
  }
}

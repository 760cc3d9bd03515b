// The shop that the sandbox makes up. Everything is a function of time, so it is the same on every run and never ends.

export const MINUTE = 60_000;
export const HISTORY_MS = 7 * 24 * 60 * MINUTE;

export interface Endpoint {
  route: string;
  method: string;
  /** Requests a second in production, on average. */
  traffic: number;
  /** The median, in seconds. */
  latency: number;
  /** Whether it calls the card gateway, and so suffers in the incident. */
  usesGateway?: boolean;
}

export const SERVICES: Record<string, Endpoint[]> = {
  checkout: [
    { route: '/cart', method: 'GET', traffic: 14, latency: 0.04 },
    { route: '/cart/items', method: 'POST', traffic: 6, latency: 0.06 },
    { route: '/orders', method: 'GET', traffic: 3, latency: 0.08 },
    { route: '/pay', method: 'POST', traffic: 5, latency: 0.2, usesGateway: true },
  ],
  payments: [
    { route: '/charges', method: 'POST', traffic: 5, latency: 0.15, usesGateway: true },
    { route: '/refunds', method: 'POST', traffic: 0.4, latency: 0.12 },
  ],
  catalog: [
    { route: '/products', method: 'GET', traffic: 30, latency: 0.02 },
    { route: '/search', method: 'GET', traffic: 11, latency: 0.09 },
  ],
};

/** Each environment's share of production's traffic. */
export const ENVIRONMENTS = { prod: 1, staging: 0.08, dev: 0.02 };
export type EnvironmentName = keyof typeof ENVIRONMENTS;

/** A number from 0 up to 1 that depends only on its two arguments. */
export function chance(seed: number, step: number): number {
  let mixed = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b) ^ Math.imul(step | 0, 0xc2b2ae35);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
}

export const seedOf = (text: string): number =>
  [...text].reduce((seed, character) => Math.imul(seed, 31) + character.charCodeAt(0), 7);

/** From -1 to 1, changing smoothly over `period`. */
export function drift(seed: number, time: number, period: number): number {
  const step = Math.floor(time / period);
  const between = time / period - step;
  return 2 * (chance(seed, step) * (1 - between) + chance(seed, step + 1) * between) - 1;
}

/** Busiest in the afternoon, UTC. */
export const dailyLoad = (time: number): number =>
  1 + 0.45 * Math.sin((time / (24 * 60 * MINUTE) - 0.375) * 2 * Math.PI);

/** The card gateway timed out for about an hour and a half, ending two hours before the sandbox started. */
export class Incident {
  readonly start: number;
  readonly end: number;

  constructor(readonly openedAt: number) {
    this.end = openedAt - 120 * MINUTE;
    this.start = this.end - 90 * MINUTE;
  }

  /** From 0 to 1. Only production has it. */
  strength(env: EnvironmentName, time: number): number {
    return env === 'prod'
      ? Math.max(
          0,
          Math.min(1, (time - this.start) / (8 * MINUTE), (this.end - time) / (15 * MINUTE)),
        )
      : 0;
  }

  failureShare({ usesGateway }: Endpoint, env: EnvironmentName, time: number): number {
    return usesGateway ? 0.45 * this.strength(env, time) : 0;
  }
}

/** `invalid`: Prometheus refuses it before running it. `execution`: it fails on the data, or passes a limit. */
export type PromqlErrorKind = 'invalid' | 'execution' | 'unsupported';

export class PromqlError extends Error {
  constructor(
    readonly kind: PromqlErrorKind,
    message: string,
  ) {
    super(message);
  }
}

export const failure = (message: string): PromqlError => new PromqlError('execution', message);

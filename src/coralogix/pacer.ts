import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 250;

/** Lets at most `limit` calls start in any window, in the order in which they asked. */
export class Pacer {
  private readonly starts: number[] = [];
  private queue = Promise.resolve();
  private waiting = 0;

  constructor(
    private readonly limit: number,
    private readonly windowMs: number,
    private readonly onWait: (milliseconds: number, waiting: number) => void,
  ) {}

  /** Resolves when the call may start, or as soon as it comes up if it is `abandoned` by then. */
  turn(abandoned: () => boolean = () => false): Promise<void> {
    this.waiting++;
    return (this.queue = this.queue.then(async () => {
      const due = (this.starts.at(-this.limit) ?? -Infinity) + this.windowMs;
      const left = (): number => (abandoned() ? 0 : due - performance.now());
      if (left() > 0) this.onWait(left(), this.waiting);
      while (left() > 0) await sleep(Math.min(left(), POLL_MS));
      this.waiting--;
      if (!abandoned()) this.starts.push(performance.now());
    }));
  }
}

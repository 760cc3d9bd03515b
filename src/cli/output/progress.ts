import type { OnWork } from '../../util/progress.js';
import type { Terminal } from './terminal.js';

const REDRAW_MS = 100;
const SLOW_REPLY_MS = 1000;

/** Counts work on the status line, and says what the count is waiting for. */
export class Progress {
  private count = '';
  private drawnAt = performance.now();
  private wait = { until: 0, text: '' };

  constructor(private readonly terminal: Terminal) {}

  /** Counts pieces of work that start together and end one by one: "Verified 3 of 9 queries." */
  counter(verb: string, nouns: string): OnWork {
    let [started, done] = [0, 0];
    return () => {
      started++;
      return () => this.show(`${verb} ${++done} of ${started} ${nouns}.`);
    };
  }

  /** Counts items as they are taken, when their number is not known: "Read 300 dashboards." */
  *each<T>(verb: string, nouns: string, items: Iterable<T>): Generator<T> {
    let done = 0;
    for (const item of items) {
      yield item;
      if (++done > 1) this.show(`${verb} ${done} ${nouns}.`);
    }
    this.end();
  }

  /** Follows the indexes that this thread takes from a list that others take from too: "Checked 40%." */
  *percent(verb: string, indexes: Iterable<number>, length: number): Generator<number> {
    for (const index of indexes) {
      this.show(`${verb} ${Math.floor((100 * index) / length)}%.`);
      yield index;
    }
    this.end();
  }

  /** Says so while a reply is slow to come. */
  readonly onRequest: OnWork = () => {
    let isShown = false;
    const timer = setTimeout(() => {
      isShown =
        this.drawnAt !== Infinity &&
        this.terminal.status(`${this.count} Waiting for Coralogix to answer.`);
    }, SLOW_REPLY_MS);
    return () => {
      clearTimeout(timer);
      if (isShown) this.terminal.clearStatus();
    };
  };

  /** A wait is said in logs too, or a pipeline would look stuck. */
  readonly onWait = (what: string, milliseconds: number): void => {
    this.wait = {
      until: Date.now() + milliseconds,
      text: `Waiting ${Math.round(milliseconds / 1000)} s for ${what}.`,
    };
    if (!this.draw()) this.terminal.note(this.wait.text);
  };

  /** Keeps the status line out of a question's way. */
  async pausedFor<T>(ask: () => Promise<T>): Promise<T> {
    this.terminal.clearStatus();
    this.drawnAt = Infinity;
    return ask().finally(() => (this.drawnAt = 0));
  }

  private end(): void {
    this.count = '';
    this.terminal.clearStatus();
  }

  private show(count: string): void {
    this.count = count;
    if (performance.now() - this.drawnAt >= REDRAW_MS) this.draw();
  }

  private draw(): boolean {
    this.drawnAt = performance.now();
    return this.terminal.status(
      Date.now() < this.wait.until ? `${this.count} ${this.wait.text}` : this.count,
    );
  }
}

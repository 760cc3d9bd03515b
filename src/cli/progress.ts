import type { Terminal } from './terminal.js';

/** Counts queries on the status line, and says what the count is waiting for. */
export class Progress {
  private started = 0;
  private done = 0;
  private wait = { until: 0, text: '' };

  constructor(private readonly terminal: Terminal) {}

  readonly onQuery = (): (() => void) => {
    this.started++;
    return () => {
      this.done++;
      this.terminal.status(this.count);
    };
  };

  /** A wait is said in logs too, or a pipeline would look stuck. */
  readonly onWait = (what: string, milliseconds: number): void => {
    this.wait = { until: Date.now() + milliseconds, text: `Waiting ${Math.round(milliseconds / 1000)} s for ${what}.` };
    if (!this.terminal.status(this.count)) this.terminal.note(this.wait.text);
  };

  private get count(): string {
    const counted = this.started > 0 ? `Verified ${this.done} of ${this.started} queries.` : '';
    return Date.now() < this.wait.until ? `${counted} ${this.wait.text}` : counted;
  }
}

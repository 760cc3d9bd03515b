import type { Client } from '../coralogix/client.js';
import { runProbe } from '../coralogix/batch/batcher.js';
import type { DataprimeResult, ResultRow } from '../coralogix/dataprime.js';
import type { Tier } from '../dashboard/queries.js';
import { keypathText, type Keypath } from '../dataprime/keypath.js';
import { stringLiteral } from '../dataprime/literals.js';
import { CxError } from '../source/findings/errors.js';
import { rangeEndingAt, secondsIn, type TimeRange } from '../util/duration.js';
import { leavesOf } from '../viewer/series.js';
import { requireAllRead, wideOf } from './sample.js';
import { unknownKeypaths } from './unknown-keypaths.js';

const SAMPLE_ROWS = 200;
const WEEK_SECONDS = 7 * 24 * 3600;

/** A field by its keypath, or by its name in Lucene, which the server resolves in its own way. */
export type FieldName = Keypath | string;

/** The names of everything in some rows. A label or metadata key has its root in front. */
export function namesIn(rows: ResultRow[]): string[] {
  const names = rows.flatMap(({ userData, labels, metadata }) => [
    ...leavesOf(userData).map(([name]) => name),
    ...Object.keys(labels).map((key) => `$l.${key}`),
    ...Object.keys(metadata).map((key) => `$m.${key}`),
  ]);
  return [...new Set(names)].filter(Boolean);
}

/** Looks up fields of one dataset. The client shares equal requests, so each is asked once for a dashboard. */
export class FieldNames {
  /** How far back a field is looked for. Only the frequent tier is indexed, so only it is searched for a week. */
  readonly range: TimeRange;
  private readonly day: TimeRange;

  constructor(
    private readonly client: Client,
    private readonly dataset: string,
    private readonly tier: Tier,
    viewed: TimeRange,
  ) {
    this.day = wideOf(viewed);
    const seconds = Math.max(WEEK_SECONDS, secondsIn(viewed));
    this.range = tier === 'frequent' ? rangeEndingAt(viewed.end, seconds) : this.day;
  }

  /** The names in a sample of rows, which settles most fields at once. */
  async common(): Promise<string[]> {
    const { rows } = await this.run(`source ${this.dataset}`, this.tier, this.day, SAMPLE_ROWS);
    return namesIn(rows);
  }

  /** A field that only the other tier has is real too. */
  async exists(field: FieldName): Promise<boolean> {
    if (await this.isIn(field, this.tier, this.range)) return true;
    const other = this.tier === 'frequent' ? 'archive' : 'frequent';
    return this.isIn(field, other, this.day).catch((error: unknown) => {
      // A team may have no archive.
      if (error instanceof CxError && error.kind === 'invalid') return false;
      throw error;
    });
  }

  private async isIn(field: FieldName, tier: Tier, range: TimeRange): Promise<boolean> {
    const stage =
      typeof field === 'string'
        ? `lucene ${stringLiteral(`_exists_:${field.replaceAll('/', '\\/')}`)}`
        : `choose ${keypathText(field)} as value`;
    const result = await this.run(`source ${this.dataset} | ${stage}`, tier, range, 1);
    return result.rows.length > 0 && unknownKeypaths(result).length === 0;
  }

  private async run(
    query: string,
    tier: Tier,
    range: TimeRange,
    limit: number,
  ): Promise<DataprimeResult> {
    return requireAllRead(await runProbe(this.client, { query, tier, range, limit }));
  }
}

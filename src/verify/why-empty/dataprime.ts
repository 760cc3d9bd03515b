import type { Client } from '../../coralogix/client.js';
import { hasArchive, listPolicies } from '../../coralogix/data-routing.js';
import { runProbe } from '../../coralogix/batch/batcher.js';
import type { DataprimeResult, ResultRow } from '../../coralogix/dataprime.js';
import { formatDuration, secondsIn, type TimeRange } from '../../util/duration.js';
import { policiesInForce, type Policy } from '../../telemetry/policies.js';
import { requireAllRead } from '../sample.js';
import { unknownKeypaths } from '../unknown-keypaths.js';
import type { Verdict } from '../verdict.js';
import { sendsToArchive, whyBlocked, whyOnlyArchived } from './policy.js';
import { Probes } from './probes.js';
import { selectionOf, type Question, type Selection } from './selection.js';

const SAMPLE_ROWS = 20;
const NO_ARCHIVE =
  'The team has no archive, so this tier is always empty. Set tier: frequent on the widget, or set up an archive bucket.';

/** Finds out why a DataPrime or Lucene query has nothing to show. Each method takes the verdict that stands without evidence. */
export class EmptyDataprime {
  private readonly probes = new Probes();
  private readonly selection: Selection | undefined;

  /** `range` is the widest that is looked at. */
  constructor(
    private readonly client: Client,
    private readonly question: Question,
    private readonly range: TimeRange,
  ) {
    this.selection = selectionOf(question);
  }

  /** For a query whose fields are known, and that had no rows in the last `seconds`. */
  async explainNoRows(verdict: Verdict, seconds: number): Promise<Verdict> {
    const cause = (await this.tierCause()) ?? (await this.quietCause(seconds));
    return this.probes.noted({ ...verdict, reason: cause ?? verdict.reason });
  }

  async explainZeroCount(verdict: Verdict): Promise<Verdict> {
    const reason = await this.tierCause();
    return this.probes.noted(reason ? { ...verdict, data: 'none', reason } : verdict);
  }

  /** For fields that the widget's tier does not know. They are real if the other tier does. */
  async explainUnknownFields(
    verdict: Verdict,
    explained: (cause: string) => Verdict,
  ): Promise<Verdict> {
    const cause = await this.tierCause();
    const tier = this.question.tier === 'archive' ? 'frequent' : 'archive';
    const other = cause ? await this.run({ ...this.question, tier }) : undefined;
    return this.probes.noted(
      cause && other && unknownKeypaths(other).length === 0 ? explained(cause) : verdict,
    );
  }

  private async tierCause(): Promise<string | undefined> {
    const { client, selection, probes } = this;
    const isArchive = this.question.tier === 'archive';
    if (
      isArchive &&
      (await probes.attempt('the archive settings', () => hasArchive(client))) === false
    )
      return NO_ARCHIVE;
    const dataset = selection?.dataset;
    if (!selection || (dataset !== 'logs' && dataset !== 'spans')) return undefined;
    return probes.attempt('the TCO policies', async () =>
      this.policyCause(selection, policiesInForce(await listPolicies(client, dataset), dataset)),
    );
  }

  private async policyCause(selection: Selection, policies: Policy[]): Promise<string | undefined> {
    const blocked = whyBlocked(policies, selection);
    const mayBeArchived = this.question.tier === 'frequent' && policies.some(sendsToArchive);
    if (!blocked && !mayBeArchived) return undefined;
    if ((await this.rowsInOwnTier(selection))?.length !== 0) return undefined;
    if (blocked) return blocked;
    const archived = await this.run({ ...selection.question, tier: 'archive' }, SAMPLE_ROWS);
    return whyOnlyArchived(policies, selection.dataset, archived?.rows ?? []);
  }

  private async quietCause(seconds: number): Promise<string | undefined> {
    const [quiet, wide] = [formatDuration(seconds), formatDuration(secondsIn(this.range))];
    const never = `The fields are real, but no row matches in the last ${wide}. Check the values that the query filters on.`;
    if (seconds >= secondsIn(this.range)) return never;
    const rows = this.selection?.decides ? await this.rowsInOwnTier(this.selection) : undefined;
    if (!rows?.length) return rows && never;
    return `The fields are real, but the last ${quiet} were quiet: there are matching rows in the last ${wide}. View the widget over that range to see them.`;
  }

  /** The client shares equal requests, so asking twice costs one query. */
  private async rowsInOwnTier({ question }: Selection): Promise<ResultRow[] | undefined> {
    return (await this.run(question))?.rows;
  }

  private run(question: Question, limit = 1): Promise<DataprimeResult | undefined> {
    return this.probes.attempt(`the ${question.tier} tier`, async () =>
      requireAllRead(await runProbe(this.client, { ...question, range: this.range, limit })),
    );
  }
}

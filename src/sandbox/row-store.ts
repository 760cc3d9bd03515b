import type { Tier } from '../dashboard/queries.js';
import type { Dataset } from '../dataprime/engine/environment.js';
import { detached } from '../dataprime/engine/ordering.js';
import type { DataRow } from '../dataprime/engine/rows.js';
import { Timestamp } from '../dataprime/engine/values.js';
import { nanosOf } from '../dataprime/time.js';
import { HIGH_PRIORITY, policyFinder, type Policy } from '../telemetry/policies.js';
import { fileDataset, isInRange } from '../telemetry/row-files.js';

/** The team's logs and spans, as each tier has them. */
export class RowStore {
  constructor(
    private readonly datasets: Record<'logs' | 'spans', Dataset>,
    readonly policies: Policy[],
  ) {}

  dataset(name: string, tier: Tier): Dataset | undefined {
    if (name !== 'logs' && name !== 'spans') return undefined;
    const policyOf = policyFinder(this.policies, name);
    const reaches = (row: DataRow): boolean => {
      const priority = policyOf(row)?.priority ?? HIGH_PRIORITY;
      return tier === 'archive' ? priority !== 'PRIORITY_TYPE_BLOCK' : priority === HIGH_PRIORITY;
    };
    return (range, visit) => this.datasets[name](range, (row) => !reaches(row) || visit(row));
  }
}

/** Reads a file now, so that a bad line stops the start. A row without a time takes the end of whatever range is asked for. */
export function loadedDataset(path: string): Dataset {
  const rows: DataRow[] = [];
  fileDataset(path)(undefined, (row) => rows.push(detached(row)) > 0);
  return (range, visit) => {
    const timestamp = new Timestamp(range ? range.end - 1n : nanosOf(new Date()));
    rows.every(
      (row) =>
        !isInRange(row, range) ||
        visit(
          row.metadata?.timestamp === undefined
            ? { ...row, metadata: { ...row.metadata, timestamp } }
            : row,
        ),
    );
  };
}

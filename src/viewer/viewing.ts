import type { Client } from '../coralogix/client.js';
import { timeRangeOf } from '../dashboard/built-ins.js';
import type { Dashboard, TimeFrameSelect } from '../dashboard/model.js';
import type { Tier } from '../dashboard/queries.js';
import { variablesOf, type Variable } from '../dashboard/variables.js';
import type { TimeRange } from '../util/duration.js';

export interface RunOptions {
  /** Values that replace those that a viewer starts with. `All` chooses every value of a multi-value variable. */
  variables?: Record<string, string[]>;
  /** Replaces every widget's tier. */
  tier?: Tier;
  /** The end of relative time ranges. Runs that share it can share requests. */
  now?: Date;
}

/** One dashboard being run against one tenant. */
export interface Run {
  client: Client;
  variables: Variable[];
  chosen: Record<string, string[]>;
  tier?: Tier;
  rangeOf(own?: TimeFrameSelect): TimeRange;
}

export function startRun(client: Client, dashboard: Dashboard, options: RunOptions): Run {
  const now = options.now ?? new Date();
  return {
    client,
    variables: variablesOf(dashboard),
    chosen: options.variables ?? {},
    tier: options.tier,
    rangeOf: (own) => timeRangeOf(dashboard, own, now),
  };
}

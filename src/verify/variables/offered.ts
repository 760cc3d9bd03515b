import type { Variable } from '../../dashboard/variables.js';
import { CxError } from '../../source/findings/errors.js';
import { optionsFrom } from '../../viewer/options.js';
import type { Viewer } from '../../viewer/viewer.js';

/** Whether a variable is at fault. Its own entry reports that, and the queries that use it are not to blame. */
export const isVariableFault = (error: unknown): boolean =>
  error instanceof CxError && ['no-value', 'variable-cycle'].includes(error.code);

/** The values that a viewer can pick. A broken variable has none. */
export const offeredBy = (viewer: Viewer, variable: Variable): Promise<string[]> =>
  optionsFrom(viewer)(variable).catch((error: unknown) => {
    if (isVariableFault(error)) return [];
    throw error;
  });

import type { Diagnostic } from '../../source/findings/diagnostic.js';
import type { Analysis } from '../analyze.js';

/** The checker only warns about these, in case the service knows more than we do. This engine does not. */
const CANNOT_RUN = /^dataprime\/(arguments|unknown-name)$/;

/** What keeps a query from running here. An unknown dataset is for whoever has the datasets to say. */
export function obstaclesTo({ diagnostics, root }: Analysis): Diagnostic[] {
  const isDataset = ({ span }: Diagnostic): boolean =>
    root?.stages.some((stage) => stage.kind === 'source' && stage.dataset.start === span.start) ??
    false;
  return diagnostics.filter(
    (each) => each.level === 'error' || (CANNOT_RUN.test(each.rule) && !isDataset(each)),
  );
}

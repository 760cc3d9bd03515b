import type { Problem } from '../../source/findings/finding.js';
import type { Answer } from '../../viewer/answer.js';
import type { Request } from '../../viewer/request.js';
import type { Viewer } from '../../viewer/viewer.js';

/** A visible query that runs, and whose own names exist. */
export interface Evidence {
  viewer: Viewer;
  request: Request;
  hasData: boolean;
  /** What the viewer gets; for DataPrime, the end of it. Only a Lucene widget pays a request for this. */
  sample: () => Promise<Answer>;
}

/** Looks for a sign that what a query shows is wrong. If it throws a CxError, the query is not passed. */
export type Inspection = (evidence: Evidence) => Promise<Problem[]>;

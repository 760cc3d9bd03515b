import { isSloWidget } from '../check/gauge-meaning.js';
import { samplesOf, type Series } from '../coralogix/metrics.js';
import type { QuerySite } from '../dashboard/queries.js';
import type { Problem } from '../source/findings/finding.js';

const MOST_GROUPS = 10_000;
/** Rates of two counters that are scraped apart can differ by a hair. */
const HIGHEST_SLI = 100.01;

/** What Coralogix would refuse in an SLO, and only its data can show. */
export function sloProblems({ owner, pointer }: QuerySite, result: Series[]): Problem[] {
  if (!isSloWidget(owner.title)) return [];
  if (result.length > MOST_GROUPS) {
    const message = `This SLO has ${result.length} groups, and Coralogix allows ${MOST_GROUPS}.`;
    return [
      {
        rule: 'slo/too-many-groups',
        level: 'error',
        pointer,
        message,
        help: 'Group by fewer labels.',
      },
    ];
  }
  const excess =
    /\bSLI\b/.test(owner.title) &&
    owner.kind === 'gauge' &&
    result.flatMap(samplesOf).find(([, value]) => Number(value) > HIGHEST_SLI);
  const help = 'The good events must be a part of the total.';
  return excess
    ? [
        {
          rule: 'slo/good-above-total',
          level: 'error',
          pointer,
          message: `This SLI is ${excess[1]}%, so there are more good events than events.`,
          help,
        },
      ]
    : [];
}

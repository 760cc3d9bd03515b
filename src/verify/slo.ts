import { isSloWidget } from '../check/gauge-meaning.js';
import { shownUnit, tidy } from '../check/shown-unit.js';
import { samplesOf, type Series } from '../coralogix/metrics.js';
import { displaysOf } from '../dashboard/widgets/index.js';
import type { Expression } from '../promql/ast.js';
import { inferUnit } from '../promql/units.js';
import type { Problem } from '../source/findings/finding.js';
import { asRatio } from '../units/unit.js';
import type { Request } from '../viewer/request.js';

const MOST_GROUPS = 10_000;
/** Rates of two counters that are scraped apart can differ by a hair. */
const HIGHEST_SLI = 100.01;
/** In a title, these tell that a number without a unit need not be a share. */
const AMOUNT = /\b(latency|duration|time|p\d\d+|ms|seconds|throughput|events|requests|count)\b/i;

/** What Coralogix would refuse in an SLO, and only its data can show. */
export function sloProblems(
  request: Request,
  root: Expression | undefined,
  result: Series[],
): Problem[] {
  const { owner, pointer } = request.site;
  if (!isSloWidget(owner.title)) return [];
  if (result.length > MOST_GROUPS) {
    const message = `This SLO has ${result.length} groups, and Coralogix allows ${MOST_GROUPS}.`;
    const help = 'Group by fewer labels.';
    return [{ rule: 'slo/too-many-groups', level: 'error', pointer, message, help }];
  }
  const isSli = owner.kind === 'gauge' && /\bSLI\b/.test(owner.title) && !/burn/i.test(owner.title);
  const factor = isSli ? factorToPercent(request, root) : undefined;
  if (!factor) return [];
  const percentages = result.flatMap(samplesOf).map(([, value]) => Number(value) * factor);
  const excess = percentages.find((percentage) => percentage > HIGHEST_SLI);
  if (excess === undefined) return [];
  const message = `This SLI is ${tidy(excess)}%, so there are more good events than events.`;
  const help = 'The good events must be a part of the total.';
  return [{ rule: 'slo/good-above-total', level: 'error', pointer, message, help }];
}

/** Undefined for an SLI that is no share of events, such as a latency. */
function factorToPercent(
  { site, widget = {} }: Request,
  root: Expression | undefined,
): number | undefined {
  const inferred = root && inferUnit(root);
  const actual = inferred && inferred.kind !== 'other' ? asRatio(inferred) : undefined;
  if (actual?.kind === 'time' || actual?.kind === 'data') return undefined;
  const [display] = displaysOf({ node: widget, pointer: site.owner.pointer });
  const shown = display && shownUnit(display);
  if (shown?.kind === 'ratio') return shown.size === 1 && (actual?.size ?? 1) === 1 ? 100 : 1;
  if (display?.unit === 'UNIT_PERCENT') return 1;
  if (display?.unit && !['UNIT_NUMBER', 'UNIT_UNSPECIFIED'].includes(display.unit))
    return undefined;
  const isShare = actual ? actual.kind === 'ratio' : !AMOUNT.test(site.owner.title);
  return isShare ? 1 : undefined;
}

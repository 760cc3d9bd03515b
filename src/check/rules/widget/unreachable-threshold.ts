import type { Display, Scale } from '../../../dashboard/widgets/description.js';
import { ceilingOf } from '../../../promql/ceiling.js';
import { PERCENT } from '../../../units/unit.js';
import { shownUnit, tidy } from '../../shown-unit.js';
import { isWithin } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';
import type { Subject, SubjectWidget } from '../../subject.js';
import { unitConflict } from '../../unit-conflicts.js';

const GAUGE = 'type: gauge\npromql: avg(up)\nunit: ratio';
/** A ratio can pass 1, as a process's use of several cores does, but hardly this. */
const HIGHEST_RATIO = 20;
const LOWEST_OBJECTIVE = 0.95;

interface Limit {
  value: number;
  reason: string;
  help: string;
}

export const unreachableThreshold: Rule = {
  id: 'widget/unreachable-threshold',
  level: 'warning',
  why: "A threshold above all that the query can give, or beyond the gauge's range, never shows its colour where it was meant to. Neither does a ratio's threshold on a percentage.",
  example: {
    in: 'widget',
    wrong: `${GAUGE}\nthresholds: { 0: red, 99: green }`,
    right: `${GAUGE}\nthresholds: { 0: red, 0.99: green }`,
  },
  *check(subject) {
    for (const widget of subject.widgets) {
      for (const display of widget.displays) {
        const { scale } = display;
        if (!scale?.thresholds || scale.thresholds.length < 2) continue;
        const starts = scale.thresholds.map(({ from = 0 }) => from);
        const highest = Math.max(...starts);
        const limit = limitsOf(subject, widget, display, scale).find(
          ({ value }) => highest > value,
        );
        const fault = limit ?? ratioOnPercent(display, scale, highest);
        // With the wrong unit, that is the cause.
        if (!fault || unitConflict(subject, widget, display)) continue;
        yield {
          pointer: `${display.pointer}/thresholds/${starts.indexOf(highest)}`,
          message: `This threshold starts at ${highest}, but ${fault.reason}.`,
          help: fault.help,
        };
      }
    }
  },
};

/** A success rate that turns green at 0.99% never shows its other colours. An error rate turns red there. */
function ratioOnPercent(
  display: Display,
  { thresholdType, thresholds = [], max = 100 }: Scale,
  highest: number,
): Omit<Limit, 'value'> | undefined {
  const isPercent = shownUnit(display) === PERCENT && thresholdType === 'THRESHOLD_TYPE_ABSOLUTE';
  const isObjective = highest >= LOWEST_OBJECTIVE && highest < 1;
  const top = thresholds.find(({ from }) => from === highest)?.color ?? '';
  if (!isPercent || !isObjective || max !== 100 || !top.includes('green')) return undefined;
  return {
    reason: 'the value is a percentage, so it is green almost always',
    help: `Write thresholds in the query's own numbers: ${tidy(highest * 100)}.`,
  };
}

function limitsOf(
  subject: Subject,
  widget: SubjectWidget,
  display: Display,
  scale: Scale,
): Limit[] {
  const { thresholdType, min = 0, max } = scale;
  if (thresholdType === 'THRESHOLD_TYPE_RELATIVE') {
    const reason = 'relative thresholds are percentages of the range, and end at 100';
    return [{ value: 100, reason, help: 'Set "thresholdType": "THRESHOLD_TYPE_ABSOLUTE".' }];
  }
  if (thresholdType !== 'THRESHOLD_TYPE_ABSOLUTE') return [];
  const limits: Limit[] = [];
  const help = "Write thresholds in the query's own numbers: for a ratio, 99% is 0.99.";
  const ceiling = ceilingOfQueries(subject, widget, display);
  if (ceiling !== undefined) {
    limits.push({ value: ceiling, reason: `the query gives at most ${tidy(ceiling)}`, help });
  }
  if (display.unit === 'UNIT_PERCENT_ZERO_ONE') {
    limits.push({ value: HIGHEST_RATIO, reason: 'the value is a ratio, where 1 is 100%', help });
  }
  // Every gauge must have a range, so one without an arc often keeps the default.
  if (max !== undefined && max > min && (max !== 100 || scale.hasArc)) {
    const reason = `the range ends at ${max}`;
    limits.push({ value: max, reason, help: 'Raise max, or lower the threshold.' });
  }
  return limits;
}

function ceilingOfQueries(
  { promqlAt }: Subject,
  { queries }: SubjectWidget,
  { scope }: Display,
): number | undefined {
  const [site, second] = queries.filter(({ pointer }) => isWithin(pointer, scope));
  // A widget may add up its query's steps.
  if (!site || second || site.reduced) return undefined;
  const query = promqlAt.get(site);
  return query && ceilingOf(query.root, site.text);
}

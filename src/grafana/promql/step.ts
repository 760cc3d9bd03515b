import { builtInValues, intervalOf } from '../../dashboard/built-ins.js';
import { childrenOf, COMPARISONS, SET_OPERATORS, type Expression } from '../../promql/ast.js';
import { parseDuration } from '../../util/duration.js';
import type { Notes } from '../grades.js';

// Grafana takes about a step for each pixel, and Coralogix 96 for the range.

export const STEPS = 96;
/** Grafana's default, which Coralogix assumes too. */
const SCRAPE_SECONDS = 15;

const STEP_VARIABLE = /\$\{__(rate_)?interval(_s|_ms)?\}/;
const TOTALS = new Set([
  'increase',
  'delta',
  'changes',
  'resets',
  'sum_over_time',
  'count_over_time',
]);

export interface StepSettings {
  /** The dashboard's range, or the panel's own, in seconds. */
  range: number;
  /** The minimum intervals of the query and of its panel. */
  ofQuery?: string;
  ofPanel?: string;
  maxDataPoints?: number;
}

/** Grafana allows ">10s" and a bare number. */
function secondsOf(interval = ''): number | undefined {
  const text = interval.replace(/^>/, '').trim();
  return parseDuration(/^\d+$/.test(text) ? `${text}s` : text);
}

/** In seconds, if it is more than Grafana's default. */
export function minimumStep({ ofQuery, ofPanel }: StepSettings): number | undefined {
  const seconds = secondsOf(ofQuery) ?? secondsOf(ofPanel) ?? 0;
  return seconds > SCRAPE_SECONDS ? Math.round(seconds) : undefined;
}

/** Says where a window that follows the step gives other numbers than in Grafana. */
export function noteStep(text: string, root: Expression, step: StepSettings, notes: Notes): void {
  if (!STEP_VARIABLE.test(text)) return;
  if (growsWithStep(text, root)) {
    notes.lossy(
      "Each value is a total for one step, and Coralogix's steps are about ten times longer, so the totals are larger.",
    );
  }
  const scrape = secondsOf(step.ofQuery) ?? SCRAPE_SECONDS;
  const minimum = minimumStep(step) ?? 0;
  const ours = builtInValues(step.range, intervalOf(step.range));
  const window = ours.get(text.includes('${__interval') ? '__interval_s' : '__rate_interval_s');
  if (text.includes('${__rate_interval') && scrape !== SCRAPE_SECONDS) {
    notes.lossy(
      `Grafana made $__rate_interval at least ${4 * scrape}s here, whereas Coralogix's is its step plus 15s, and at least 60s.`,
    );
  } else if (minimum > Number(window)) {
    notes.unconfirmed(
      `Whether the minimum interval of ${minimum}s also widens the query's window in Coralogix is not confirmed.`,
    );
  }
  if (step.maxDataPoints && step.maxDataPoints < STEPS) {
    notes.lossy(
      `Grafana cut the range into ${step.maxDataPoints} steps and Coralogix into ${STEPS}, so the query's window is shorter.`,
    );
  }
}

function growsWithStep(text: string, node: Expression): boolean {
  const grows = (child: Expression): boolean => growsWithStep(text, child);
  const followsStep = ({ start, end }: { start: number; end: number }): boolean =>
    STEP_VARIABLE.test(text.slice(start, end));
  if (node.kind === 'placeholder') return followsStep(node);
  if (node.kind === 'call' && node.name.text.startsWith('histogram_')) {
    if (/quantile|fraction|avg/.test(node.name.text)) return false;
  }
  if (node.kind === 'call' && TOTALS.has(node.name.text))
    return node.args.some((arg) => 'range' in arg && arg.range && followsStep(arg.range));
  if (node.kind !== 'binary') return childrenOf(node).some(grows);
  const operator = node.operator.text;
  if (operator === '/') return grows(node.left) !== grows(node.right);
  const isFilter = (COMPARISONS.has(operator) || SET_OPERATORS.has(operator)) && operator !== 'or';
  return grows(node.left) || (!isFilter && grows(node.right));
}

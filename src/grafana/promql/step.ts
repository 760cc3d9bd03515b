import { BUCKETS_PER_RANGE, builtInValues, intervalOf } from '../../dashboard/built-ins.js';
import { childrenOf, unwrap, type Expression } from '../../promql/ast.js';
import { parseDuration } from '../../util/duration.js';
import type { Span } from '../../util/span.js';
import type { Notes } from '../grades.js';

// Grafana takes about a step for each pixel, and Coralogix 96 for the range.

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

/** These give the same for any multiple of their input. */
const SHARES = new Set(['histogram_quantile', 'histogram_fraction', 'histogram_avg']);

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
      "Its values depend on the length of a step, as a total for each step does, and Coralogix's steps are about ten times longer.",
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
  if (step.maxDataPoints && step.maxDataPoints < BUCKETS_PER_RANGE) {
    notes.lossy(
      `Grafana cut the range into ${step.maxDataPoints} steps and Coralogix into ${BUCKETS_PER_RANGE}, so the query's window is shorter.`,
    );
  }
}

function growsWithStep(text: string, node: Expression): boolean {
  const grows = (child: Expression): boolean => growsWithStep(text, child);
  const followsStep = (span: Span | undefined): boolean =>
    span !== undefined && STEP_VARIABLE.test(text.slice(span.start, span.end));
  if (node.kind === 'placeholder') return followsStep(node);
  if ('offset' in node && followsStep(node.offset)) return true;
  if (node.kind === 'call' && SHARES.has(node.name.text)) return false;
  if (node.kind === 'call' && TOTALS.has(node.name.text)) {
    const operand = node.args[0] && unwrap(node.args[0]);
    if (operand && 'range' in operand && followsStep(operand.range)) return true;
    // Over a subquery, these add one term for each step.
    const addsSteps = operand?.kind === 'subquery' && followsStep(operand.step);
    if (addsSteps && node.name.text.endsWith('_over_time')) return true;
  }
  const isRatio = node.kind === 'binary' && node.operator.text === '/';
  return isRatio ? grows(node.left) !== grows(node.right) : childrenOf(node).some(grows);
}

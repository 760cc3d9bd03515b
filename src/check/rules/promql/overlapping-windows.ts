import { isOverTime } from '../../../dashboard/widgets/index.js';
import { childrenOf, unwrap, type Duration, type Expression } from '../../../promql/ast.js';
import { formatDuration } from '../../../util/duration.js';
import { inQuery } from '../../in-query.js';
import type { PromqlQuery } from '../../parsed-queries.js';
import { isCallOf, RATES } from '../../promql-shapes.js';
import { settingsOf } from '../../query-settings.js';
import type { Observation, Rule } from '../../rule.js';
import type { Subject } from '../../subject.js';

const TOTALS = ['increase', 'delta', 'changes', 'resets', 'sum_over_time', 'count_over_time'];
/** Prometheus's step for a subquery that names none. */
const DEFAULT_STEP = 60;

export const overlappingWindows: Rule = {
  id: 'promql/overlapping-windows',
  level: 'warning',
  why: 'A sum of windows is a total only when each is one step long. Longer ones overlap, and count an event once for each.',
  example: {
    in: 'promql',
    wrong: 'sum_over_time(sum(increase(jobs_total[1h]))[${__range}:5m])',
    right: 'sum(increase(jobs_total[${__range}]))',
  },
  *check(subject) {
    for (const query of subject.promql) {
      if (query.site.reduced) yield* summedByWidget(subject, query);
      if (query.site.text.includes('sum_over_time')) yield* summedBySubquery(query.root, query);
    }
  },
};

function summedByWidget(
  { dashboard, widgets }: Subject,
  { site, root }: PromqlQuery,
): Observation[] {
  if (site.instant || settingsOf(dashboard, site).aggregation !== 'AGGREGATION_SUM') return [];
  const widget = widgets.find(({ pointer }) => pointer === site.owner.pointer);
  if (!widget || isOverTime(widget.node)) return [];
  const window = windowsIn(root, [...TOTALS, ...RATES]).find(
    ({ seconds, start, end }) =>
      seconds !== undefined || /__(range|rate_interval)/.test(site.text.slice(start, end)),
  );
  if (!window) return [];
  return [
    {
      message:
        'The widget adds up this window at every step of the range (AGGREGATION_SUM), so where windows overlap, an event counts many times.',
      help: 'For a total, use increase(...[${__range}]) with "promqlQueryType": "PROM_QL_QUERY_TYPE_INSTANT".',
      ...inQuery(site, window),
    },
  ];
}

function summedBySubquery(node: Expression, query: PromqlQuery): Observation[] {
  // A division may take the overlap out again.
  if (node.kind === 'binary' && node.operator.text === '/') return [];
  const operand = isCallOf(node, ['sum_over_time']) && node.args[0] && unwrap(node.args[0]);
  if (!operand || operand.kind !== 'subquery') {
    return childrenOf(node).flatMap((child) => summedBySubquery(child, query));
  }
  const { site } = query;
  const step = operand.step ? operand.step.seconds : DEFAULT_STEP;
  if (!step) return [];
  const window = windowsIn(operand.operand, TOTALS).find(({ seconds, start, end }) =>
    seconds === undefined ? site.text.slice(start, end).includes('__range') : seconds > step,
  );
  if (!window) return [];
  return [
    {
      message: `This window is added up every ${formatDuration(step)}, which is less than its length, so an event counts many times.`,
      help: "Make the window as long as the subquery's step, or use one window over the whole time.",
      ...inQuery(site, window),
    },
  ];
}

/** The windows of those calls whose values reach the top of an expression undivided. */
function windowsIn(node: Expression, functions: string[]): Duration[] {
  if (isCallOf(node, functions)) {
    const operand = node.args[0] && unwrap(node.args[0]);
    return operand && 'range' in operand && operand.range ? [operand.range] : [];
  }
  if (node.kind === 'subquery') return [];
  if (
    'args' in node &&
    /^(count|group|absent|histogram_quantile|sgn|clamp|clamp_max)$/.test(node.name.text)
  )
    return [];
  if (node.kind === 'binary') {
    const operator = node.operator.text;
    if (node.returnsBool || operator === '/') return [];
    if (!['+', '-', '*', 'or'].includes(operator)) return windowsIn(node.left, functions);
  }
  return childrenOf(node).flatMap((child) => windowsIn(child, functions));
}

import type { QuerySite } from '../../../dashboard/queries.js';
import type { VariableUse } from '../../../promql/scan.js';
import { COMPARISONS, nodesOf, stagesOf, type Expression } from '../../../dataprime/ast.js';
import { replacing } from '../../../source/findings/diagnostic.js';
import { inQuery } from '../../in-query.js';
import type { DataprimeQuery, PromqlQuery } from '../../parsed-queries.js';
import type { Observation, Rule } from '../../rule.js';

const plan = (operator: string): string =>
  `variables:\n  pod: { metric: up, label: pod, multi: true }\nsections:\n  - widgets:\n      - type: gauge\n        promql: sum(up{pod${operator}\${pod}})`;

export const multiValue: Rule = {
  id: 'variable/multi-value',
  level: 'error',
  why: 'Several values, or All, become a regex in PromQL and an array in DataPrime. Neither equals any one value, or can stand inside quotes.',
  example: { in: 'plan', wrong: plan('='), right: plan('=~') },
  *check({ promql, dataprime, variables }) {
    const names = new Set(variables.filter(({ type }) => type === 'multi').map(({ name }) => name));
    if (names.size === 0) return;
    for (const query of promql) if (query.variables.length > 0) yield* inPromql(query, names);
    for (const query of dataprime)
      if (query.parameters.length > 0) yield* inDataprime(query, names);
  },
};

function* inPromql(
  { site, matchers, variables }: PromqlQuery,
  names: Set<string>,
): Generator<Observation> {
  for (const { label, operator, value } of matchers) {
    const use = variables.find(
      ({ name, start }) => names.has(name) && start >= value.start && start < value.end,
    );
    if (!use || use.position === 'matchers') continue;
    const standsAlone = value.end - value.start <= use.end - use.start + 2;
    if (operator.endsWith('~')) {
      // Quotes around the variable alone are a matter of spelling, which has its own rule.
      if (use.quote && use.spelling === 'braces' && !standsAlone) yield inLongerString(site, use);
      continue;
    }
    const start = site.text.indexOf(operator, label.end);
    const [span, right] = [{ start, end: start + operator.length }, operator === '=' ? '=~' : '!~'];
    yield {
      // What Coralogix does with the older spelling under = is not documented, and many dashboards have it.
      level: use.spelling === 'mustache' ? 'warning' : 'error',
      message: `"${use.name}" can hold several values, so it needs ${right}.`,
      help: `Write ${label.text}${right}, or make the variable single.`,
      fix: standsAlone ? replacing(span, right) : undefined,
      ...inQuery(site, span),
    };
  }
}

function inLongerString(site: QuerySite, use: VariableUse): Observation {
  const written = site.text.slice(use.start, use.end);
  return {
    // The refusal is reported by users, and not documented.
    level: 'warning',
    message: `"${use.name}" can hold several values, and Coralogix is reported to refuse those, and All, inside quotes.`,
    help: `Give ${written} a matcher of its own, without quotes, or make the variable single.`,
    ...inQuery(site, use),
  };
}

function* inDataprime({ site, root }: DataprimeQuery, names: Set<string>): Generator<Observation> {
  const tests = stagesOf(root).flatMap((stage) =>
    'condition' in stage ? nodesOf(stage.condition) : [],
  );
  for (const sides of tests.map(comparedIn)) {
    const use = sides.find((side) => side.kind === 'parameter' && names.has(side.name));
    if (use?.kind !== 'parameter' || sides.some(({ kind }) => kind === 'null' || kind === 'array'))
      continue;
    const written = `$p.${use.name}`;
    yield {
      level: site.text.startsWith('$p', use.start) ? 'error' : 'warning',
      message: `"${use.name}" can hold several values, so it is an array.`,
      help: `Write (${written} == null || field.inArray(${written})).`,
      ...inQuery(site, use),
    };
  }
}

/** The operands of a comparison, a text search or `in`. */
function comparedIn(node: Expression): Expression[] {
  if (node.kind === 'call' && node.name.text === 'in') return node.args.map(({ value }) => value);
  if (node.kind !== 'binary') return [];
  const operator = node.operator.text;
  return COMPARISONS.has(operator) || operator === '~' ? [node.left, node.right] : [];
}

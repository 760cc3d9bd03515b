import { BUILT_IN_NAMES } from '../../../dashboard/built-ins.js';
import type { QuerySite } from '../../../dashboard/queries.js';
import type { VariableUse } from '../../../promql/scan.js';
import { replacing } from '../../../source/findings/diagnostic.js';
import type { Span } from '../../../source/findings/finding.js';
import {
  findReferences,
  isExpanded,
  type VariableReference,
} from '../../../util/variable-references.js';
import { inQuery } from '../../in-query.js';
import type { Observation, Rule } from '../../rule.js';

export const spelling: Rule = {
  id: 'variable/spelling',
  level: 'error',
  why: "Coralogix expands `${name}`, and in DataPrime `$p.name`. It does not expand Grafana's `$name`, nor `$<name>` in JSON. In a matcher it supplies the quotes itself.",
  example: {
    in: 'promql',
    wrong: 'sum(increase(jobs_total[$__range]))',
    right: 'sum(increase(jobs_total[${__range}]))',
  },
  *check({ promql, lucene, dataprime, variables }) {
    const names = new Set([...BUILT_IN_NAMES, ...variables.map(({ name }) => name)]);
    for (const { site, variables: uses } of promql) {
      for (const use of uses) yield* inPromql(site, use, names.has(use.name));
    }
    for (const site of lucene) {
      for (const use of findReferences(site.text))
        if (!isExpanded(use) && names.has(use.name)) yield notExpanded(site, use, use);
    }
    for (const { site, parameters } of dataprime) {
      if (!/['"][${]/.test(site.text)) continue;
      const quotedParameters = [...site.text.matchAll(/\$p\.(\w+)/g)].map(
        ({ 0: text, 1: name = '', index }) => ({
          name,
          start: index,
          end: index + text.length,
        }),
      );
      for (const use of [...findReferences(site.text), ...quotedParameters]) {
        const isQuoted =
          /['"]/.test(site.text.charAt(use.start - 1)) &&
          site.text[use.start - 1] === site.text[use.end];
        if (
          !isQuoted ||
          !names.has(use.name) ||
          parameters.some(({ start }) => start === use.start)
        )
          continue;
        yield {
          level: 'warning',
          message: 'Inside a DataPrime string, this may stay plain text.',
          help: `Write $p.${use.name}, without quotes.`,
          ...inQuery(site, use),
        };
      }
    }
  },
};

function* inPromql(site: QuerySite, use: VariableUse, isKnown: boolean): Generator<Observation> {
  const fillsQuotes =
    use.operator !== undefined &&
    use.quote !== undefined &&
    site.text[use.start - 1] === use.quote &&
    site.text[use.end] === use.quote;
  const span = fillsQuotes ? { start: use.start - 1, end: use.end + 1 } : use;
  if (use.spelling === 'braces' && fillsQuotes && isKnown) {
    const message = "Coralogix puts the quotes around a matcher's variable itself.";
    yield {
      level: 'warning',
      message,
      help: `Write \${${use.name}} without quotes.`,
      fix: replacing(span, `\${${use.name}}`),
      ...inQuery(site, span),
    };
  } else if (!isExpanded(use) && (isKnown || use.position !== 'string')) {
    yield notExpanded(site, use, span);
  } else if (!isExpanded(use) && use.operator) {
    // It may be a real value, such as the stage $default.
    const isRegex = use.operator.endsWith('~') && site.text[use.start - 1] !== '\\';
    const help = `If it is a variable, add it and write \${${use.name}}.`;
    if (isRegex || fillsQuotes)
      yield {
        ...notExpanded(site, use, span),
        level: isRegex ? 'error' : 'warning',
        help,
        fix: undefined,
      };
  }
}

function notExpanded(site: QuerySite, use: VariableReference, replaced: Span): Observation {
  const right = `\${${use.name}}`;
  const written = site.text.slice(use.start, use.end);
  if (use.spelling === 'format') {
    return {
      level: 'warning',
      message: `${written} has one of Grafana's formats, which Coralogix does not document.`,
      help: `Write ${right}.`,
      ...inQuery(site, use),
    };
  }
  return {
    message: `Coralogix does not expand ${written}.`,
    help: `Write ${right}.`,
    fix: replacing(replaced, right),
    ...inQuery(site, use),
  };
}

import type { PlanCondition, PlanVariable } from '../../plan/format.js';
import { metricOf, type Matcher } from '../../promql/ast.js';
import { resultLabels } from '../../promql/result-labels.js';
import { compileRe2, re2Fault } from '../../util/regex.js';
import { Unconvertible } from '../grades.js';
import type { GrafanaVariable } from '../model.js';
import { parsed, respell } from '../promql/respell.js';
import { allIsListed } from './all.js';
import { withSaved } from './text.js';
import type { Scope } from './variable.js';

const CALL = /^\s*(label_values|label_names|metrics|query_result)\s*\(([^]*)\)\s*$/;
/** A regex that cuts one label's whole value out of `name{a="1", b="2"}`. */
const PICKS_LABEL =
  /^(?:\^?\.\*\??)?(?:\\b|[{,] ?)?([\w.]+)(?:\\b)?=\\?"\((?:\?P?<\w+>)?(?:\[\^\\?"\]|\.)[*+]\??\)(?:\\?")?,?(?:\.\*\??\$?)?$/;
/** The same for a result that has one label. */
const PICKS_QUOTED = /^(?:\.\*)?\\?"\((?:\[\^\\?"\]|\.)[*+]\??\)\\?"(?:\.\*)?$/;

/** The keys that say where a Prometheus variable's options come from. */
export function prometheusSource(variable: GrafanaVariable, scope: Scope): PlanVariable {
  const [, call, inner = ''] = CALL.exec(variable.query) ?? [];
  const regex = patternOf(variable.regex, scope);
  if (call === undefined) {
    const { label } = pickedLabel(variable.query, regex, scope);
    return labelValues(variable.query, label, variable, scope);
  }
  if (call === 'query_result') return { promql: pickedLabel(inner, regex, scope).promql };
  const valueRegex = regex && filtering(variable.name, regex, scope);
  if (call === 'metrics') return { metrics: withSaved(inner, scope) || '.*', valueRegex };
  if (call === 'label_names')
    return { labels: /^[\w:]+/.exec(inner.trim())?.[0] ?? '.*', valueRegex };
  const comma = inner.lastIndexOf(',');
  const label = withSaved(inner.slice(comma + 1).trim(), scope);
  const selector = inner.slice(0, Math.max(comma, 0)).trim();
  const isOpen = /^(\{\s*\})?$/.test(selector);
  return { ...(isOpen ? { label } : labelValues(selector, label, variable, scope)), valueRegex };
}

/** Grafana anchors a regex that is not written between slashes. */
function patternOf(regex: string | undefined, scope: Scope): string | undefined {
  if (!regex?.trim()) return undefined;
  const [, pattern, flags = ''] = /^\/(.*)\/([gimsuy]*)$/.exec(regex.trim()) ?? [];
  const text = pattern === undefined ? `^${regex}$` : pattern.replaceAll('\\/', '/');
  const filled = withSaved(text, scope);
  if (/^\^?(\.\*|\(\.\*\))?\$?$/.test(filled)) return undefined;
  return flags.includes('i') ? `(?i)${filled}` : filled;
}

function filtering(name: string, regex: string, { notes }: Scope): string {
  const hasGroup = re2Fault(regex) ? /\((?!\?[:=!]|\?<[=!])/.test(regex) : groupsIn(regex) > 0;
  if (/\(\?P?<text>/.test(regex) && /\(\?P?<value>/.test(regex))
    notes.lossy(
      `The regex of ${name} cut out a value and a text; Coralogix takes the first group.`,
    );
  else if (hasGroup) {
    notes.unconfirmed(
      `Whether the group in the regex of ${name} changes its value, or only what its picker shows, is not confirmed.`,
    );
  }
  return regex;
}

const groupsIn = (regex: string): number => compileRe2(regex).groupCount();

function labelValues(
  written: string,
  label: string,
  variable: GrafanaVariable,
  scope: Scope,
): PlanVariable {
  const text = respell(written, scope);
  const root = parsed(text);
  if (root.kind !== 'selector' || root.range) return { promql: `group by (${label}) (${text})` };
  const metric = metricOf(root)?.text;
  // Without the guard a picker may offer more, which changes a number only if All means its options.
  const isNeeded = (matcher: Matcher): boolean =>
    matcher.label.text !== '__name__' &&
    (allIsListed(variable) || !isGuard(matcher, root.matchers));
  const where = whereOf(root.matchers.filter(isNeeded));
  if (metric && where) return { metric, label, ...(Object.keys(where).length > 0 && { where }) };
  // label_values looks over the dashboard's range, and a variable's PromQL is instant.
  return { promql: `group by (${label}) (last_over_time(${text}[\${__range}]))` };
}

/** The `label!=""` that stands beside a variable whose All was `.+`. */
const isGuard = ({ label, operator, value }: Matcher, all: Matcher[]): boolean =>
  operator === '!=' &&
  value.value === '' &&
  all.some((other) => other.label.text === label.text && other.value.dynamic);

/** Undefined if `where`, which has no patterns and one condition for a label, cannot say it. */
function whereOf(matchers: Matcher[]): Record<string, PlanCondition> | undefined {
  const conditions = new Map<string, PlanCondition>();
  for (const { label, operator, value } of matchers) {
    const isNegated = operator.startsWith('!');
    const isRegex = operator.endsWith('~');
    const name = /^\$\{(\w+)\}$/.exec(value.value)?.[1];
    const words = isRegex ? value.value.split('|') : [value.value];
    const isPlain = words.every((word) => (isRegex ? /^[\w/:@ -]+$/ : /^[^${]+$/).test(word));
    if (conditions.has(label.text) || (name ? isNegated : !isPlain)) return undefined;
    const values = name ? `$<${name}>` : words.length > 1 ? words : value.value;
    conditions.set(label.text, isNegated ? { not: values } : values);
  }
  return Object.fromEntries(conditions);
}

/** Grafana turns each series into a line of text, from which the regex cuts the option. */
function pickedLabel(
  written: string,
  regex: string | undefined,
  scope: Scope,
): { label: string; promql: string } {
  const pattern = regex?.replace(/^\^|\$$/g, '') ?? '';
  const text = respell(written, scope);
  const { named, open } = resultLabels(parsed(text));
  const isOnlyLabel = !open && named.length === 1;
  const picked = PICKS_LABEL.exec(pattern)?.[1]?.replaceAll('.', '_');
  const label = picked ?? (isOnlyLabel && PICKS_QUOTED.test(pattern) ? named[0] : undefined);
  if (label === undefined)
    throw new Unconvertible("Its regex does not pick one label from its query's results.");
  return {
    label,
    promql: isOnlyLabel && named[0] === label ? text : `group by (${label}) (${text})`,
  };
}

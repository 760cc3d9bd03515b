import { runDataprime } from '../coralogix/dataprime.js';
import { instantQuery, labelNames, labelValues, metricNames } from '../coralogix/metrics.js';
import { site, type QuerySite } from '../dashboard/queries.js';
import type { Option, Term, Variable, VariableSource } from '../dashboard/variables.js';
import { keypathText } from '../dataprime/keypath.js';
import { matcherText, selectorText } from '../promql/strings.js';
import { escapeRegex } from '../util/regex.js';
import { CxError } from '../source/findings/errors.js';
import { isObject } from '../util/json.js';
import { didYouMean } from '../util/words.js';
import { arranged } from './arrange.js';
import { bind, fill, UndefinedVariable, type Options } from './fill.js';
import type { Viewer } from './viewer.js';

/** The most rows that are fetched for a variable that reads logs or spans. */
export const MOST_OPTIONS = 200;

type Source<Kind> = Extract<VariableSource, { kind: Kind }>;

/** Fetches the values that a variable offers. `trail` holds the variables that are waiting for this one. */
export function optionsFrom(viewer: Viewer, trail: string[] = []): Options {
  return async (variable) => (await optionsOf(viewer, variable, trail)).map(({ value }) => value);
}

/** The entries of a variable's picker, in order. */
export async function optionsOf(
  viewer: Viewer,
  variable: Variable,
  trail: string[] = [],
): Promise<Option[]> {
  return arranged(variable, await sourceValues(viewer, variable, trail));
}

/** What a variable's source gives, before its regex and order apply. */
export async function sourceValues(
  viewer: Viewer,
  variable: Variable,
  trail: string[] = [],
): Promise<string[]> {
  const { name, source } = variable;
  if (trail.includes(name)) {
    const message = `These variables take their values from each other: ${[...trail, name].join(' → ')}.`;
    throw new CxError(
      'unavailable',
      'variable-cycle',
      message,
      `Break the cycle, or pass --var ${name}=VALUE.`,
    );
  }
  try {
    return await fetchOptions(viewer, variable, optionsFrom(viewer, [...trail, name]));
  } catch (error) {
    const isBroken =
      error instanceof UndefinedVariable || (error instanceof CxError && error.kind === 'invalid');
    if (!isBroken || source.kind === 'static') throw error;
    // The variable's own entry reports the cause; the queries that use it are not to blame.
    const message = `The values of the variable "${name}" could not be fetched.`;
    throw new CxError(
      'unavailable',
      'no-value',
      message,
      `Fix its query, or pass --var ${name}=VALUE.`,
    );
  }
}

async function fetchOptions(
  viewer: Viewer,
  variable: Variable,
  others: Options,
): Promise<string[]> {
  const { source } = variable;
  switch (source.kind) {
    case 'static':
      return source.options.map(({ node }) => node.value);
    case 'other':
      return [];
    case 'metricNames':
      return source.metricRegex
        ? labelValues(viewer.client, '__name__', regexSelector(source), viewer.rangeOf())
        : metricNames(viewer.client, viewer.rangeOf());
    case 'labelNames':
      return labelNames(
        viewer.client,
        source.metricRegex ? regexSelector(source) : undefined,
        viewer.rangeOf(),
      );
    case 'labelValues': {
      const { label, selector } = await labelLookup(viewer, source, others);
      return labelValues(viewer.client, label, selector, viewer.rangeOf());
    }
    case 'fieldValues':
      return valuesOf(viewer, fieldValuesSite(variable, source), others);
    case 'query':
      return valuesOf(viewer, source.site, others);
  }
}

export const regexSelector = ({ metricRegex }: { metricRegex: string }): string =>
  // Whether Coralogix anchors this regex is not known, so the reading that finds more is taken.
  selectorText(undefined, [
    matcherText('__name__', '=~', `.*(?:${metricRegex}).*`),
    '__name__!=""',
  ]);

export function fieldValuesSite(
  { name, pointer }: Variable,
  { dataset, field }: Source<'fieldValues'>,
): QuerySite {
  const text = `source ${dataset} | distinct ${keypathText(field.node)}`;
  return site('dataprime', text, field.pointer, {
    owner: { kind: 'variable', title: name, pointer },
  });
}

export interface LabelLookup {
  label: string;
  metric?: string;
  /** The label of each filter, in order. */
  filterLabels: string[];
  selector?: string;
}

/** A label-values source with the variables in it resolved. */
export async function labelLookup(
  viewer: Viewer,
  source: Source<'labelValues'>,
  others: Options,
): Promise<LabelLookup> {
  /** Undefined stands for "All". */
  async function resolve(
    { node, pointer }: Term,
    allowAll: boolean,
  ): Promise<string[] | undefined> {
    if (!node.variableName) return [node.stringValue ?? ''];
    const variable = viewer.variables.find(({ name }) => name === node.variableName);
    if (!variable) {
      const help = didYouMean(
        node.variableName,
        viewer.variables.map(({ name }) => name),
      );
      const message = `The dashboard has no variable "${node.variableName}".`;
      throw new UndefinedVariable({
        rule: 'variable/undefined',
        level: 'error',
        pointer,
        message,
        help,
      });
    }
    const { values, all } = await bind(viewer, variable, others, allowAll);
    return all ? undefined : values;
  }
  async function one(term: Term): Promise<string> {
    const [value] = (await resolve(term, false)) ?? [];
    if (value !== undefined) return value;
    const name = term.node.variableName;
    throw new CxError(
      'unavailable',
      'no-value',
      `The variable "${name}" has no value.`,
      `Give it one with --var ${name}=VALUE.`,
    );
  }

  const metric = source.metric && (await one(source.metric));
  const filterLabels = await Promise.all(source.filters.map(({ label }) => one(label)));
  const matchers = [];
  for (const [index, { negated, values }] of source.filters.entries()) {
    const lists = await Promise.all(values.map((value) => resolve(value, true)));
    if (lists.length === 0 || lists.includes(undefined)) continue;
    const pattern = lists
      .flatMap((list) => list ?? [])
      .map(escapeRegex)
      .join('|');
    matchers.push(matcherText(filterLabels[index] ?? '', negated ? '!~' : '=~', pattern));
  }
  const label = await one(source.label);
  // A selector needs one matcher that an absent label does not satisfy.
  if (!metric && matchers.length > 0) matchers.push(matcherText(label, '!=', ''));
  return {
    label,
    metric,
    filterLabels,
    selector: metric || matchers.length > 0 ? selectorText(metric, matchers) : undefined,
  };
}

async function valuesOf(viewer: Viewer, query: QuerySite, others: Options): Promise<string[]> {
  const { text, range } = await fill(viewer, query, others);
  const found =
    query.language === 'promql'
      ? (await instantQuery(viewer.client, text, range.end)).map(
          ({ metric: { __name__, ...labels } }) => firstLeaf(labels) ?? __name__,
        )
      : (
          await runDataprime(viewer.client, {
            query: text,
            range,
            tier: viewer.tier ?? query.tier,
            limit: MOST_OPTIONS,
          })
        ).rows.map(({ userData }) => firstLeaf(userData));
  return [...new Set(found.filter((value) => value !== undefined))];
}

function firstLeaf(value: unknown): string | undefined {
  if (isObject(value)) return firstLeaf(Object.values(value)[0]);
  return ['string', 'number', 'boolean', 'bigint'].includes(typeof value)
    ? String(value)
    : undefined;
}

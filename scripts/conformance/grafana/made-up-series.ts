import type { GrafanaDashboard, GrafanaVariable } from '../../../src/grafana/model.js';
import { referencesIn, replaceReferences } from '../../../src/grafana/references.js';
import { metricOf, selectorsOf, type Selector } from '../../../src/promql/ast.js';
import { parsePromql } from '../../../src/promql/parse.js';
import { matcherText } from '../../../src/promql/strings.js';
import { asString } from '../../../src/util/json.js';

type Labels = Record<string, string>;

/** A dot must be escaped in a pattern, and left as it is elsewhere. */
const VALUES = ['v.1', 'v2', 'v3'];
const BOUNDS = ['0.1', '1', '+Inf'];
const SCRAPE_SECONDS = 20;
const LABEL_LIST = /\b(?:by|on)\s*\(([^()]*)\)|label_values\((?:[^]*,)?\s*(\w+)\s*\)/g;

/**
 * OpenMetrics text with series for each selector of a dashboard. Beside those that its variables
 * offer, there are some that they do not offer, and some that lack a variable's label.
 */
export function madeUpSeries(dashboard: GrafanaDashboard, start: number, end: number): string {
  const panels = dashboard.rows.flatMap(({ lines }) => lines.flat());
  const queries = panels.flatMap(({ targets }) =>
    targets.flatMap(({ spec }) => asString(spec.expr) ?? []),
  );
  const sources = dashboard.variables
    .filter(({ type }) => type === 'query')
    .map(({ query }) => query);
  const ofSources = sources.flatMap((query) => selectorsIn(innerQuery(query)));
  const selectors = [...ofSources, ...queries.flatMap(selectorsIn)];
  const bound = boundLabels(selectors, dashboard.variables);
  const labels = new Set([...bound.keys(), ...[...queries, ...sources].flatMap(listedLabels)]);
  const offered = new Set(ofSources.map((selector) => metricOf(selector)?.text));

  const nth = (index: number): Labels =>
    Object.fromEntries(
      [...labels].map((label) => [label, (bound.get(label) ?? VALUES)[index] ?? 'other']),
    );
  const decoys = [...bound.keys()].flatMap((label) => [
    { ...nth(0), [label]: 'unlisted' },
    { ...nth(0), [label]: '' },
  ]);
  const series = new Map<string, number>();
  for (const selector of selectors) {
    const metric = metricOf(selector)?.text ?? '';
    if (!/^[a-zA-Z_:][\w:]*$/.test(metric)) continue;
    for (const each of [nth(0), nth(1), nth(2), ...(offered.has(metric) ? [] : decoys)]) {
      const own = { ...each, ...fixedLabels(selector) };
      const slope = 1 + (series.size % 17);
      const bounds = metric.endsWith('_bucket') && !own.le ? BOUNDS : [own.le ?? ''];
      for (const [index, le] of bounds.entries()) {
        const name = seriesName(metric, { ...own, le });
        if (!series.has(name)) series.set(name, slope * (index + 1));
      }
    }
  }
  return [...series].map(([name, slope]) => samples(name, slope, start, end)).join('') + '# EOF\n';
}

const innerQuery = (query: string): string =>
  query.replace(/^\s*label_values\(([^]*),[^,]*$/, '$1').replace(/^\s*query_result/, '');

function selectorsIn(query: string): Selector[] {
  const { root } = parsePromql(
    replaceReferences(query, ({ name }) => `\${${name}}`.replace(/\{(\d+)\}/, '$1')),
  );
  return root ? selectorsOf(root) : [];
}

function listedLabels(query: string): string[] {
  const lists = [...query.matchAll(LABEL_LIST)].flatMap(([, list, one]) =>
    (list ?? one ?? '').split(','),
  );
  return lists
    .map((label) => label.trim())
    .filter((label) => /^(?!le$|__)[a-zA-Z_]\w*$/.test(label));
}

/** The labels that are compared with a variable, each with values that it can hold. */
function boundLabels(selectors: Selector[], variables: GrafanaVariable[]): Map<string, string[]> {
  const bound = new Map<string, string[]>();
  for (const { label, value } of selectors.flatMap(({ matchers }) => matchers)) {
    const [reference] = referencesIn(value.value);
    const variable = variables.find(({ name }) => name === reference?.name);
    if (!variable || label.dynamic || label.text.startsWith('__')) continue;
    const listed =
      variable.type === 'custom' && variable.options.map((each) => example(each.value));
    bound.set(label.text, listed || VALUES);
  }
  return bound;
}

function fixedLabels({ matchers }: Selector): Labels {
  const fixed = matchers.filter(
    ({ label, operator, value }) =>
      operator.startsWith('=') && !value.dynamic && !label.dynamic && label.text !== '__name__',
  );
  return Object.fromEntries(
    fixed.map(({ label, operator, value }) => [
      label.text,
      operator === '=' ? value.value : example(value.value),
    ]),
  );
}

/** A text that a simple pattern matches. */
function example(pattern: string): string {
  const [first = ''] = pattern.replace(/[()^$]/g, '').split('|');
  return first.replace(/\.[*?]/g, '').replace(/\.\+?/g, '0');
}

function seriesName(metric: string, labels: Labels): string {
  const present = Object.entries(labels).filter(([name, value]) => value && /^\w+$/.test(name));
  return `${metric}{${present
    .sort()
    .map(([name, value]) => matcherText(name, '=', value))
    .join(',')}}`;
}

/** They rise ever faster, so another window or another reducer gives another number. */
function samples(name: string, slope: number, start: number, end: number): string {
  let text = '';
  for (let time = start, count = 1; time <= end; time += SCRAPE_SECONDS, count++)
    text += `${name} ${slope * count * count} ${time}\n`;
  return text;
}

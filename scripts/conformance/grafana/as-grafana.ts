import type {
  GrafanaDashboard,
  GrafanaVariable,
  Panel,
  Target,
} from '../../../src/grafana/model.js';
import { parseDuration } from '../../../src/util/duration.js';
import { asString, at, stringsIn } from '../../../src/util/json.js';

// What Grafana would ask Prometheus and show, from its documentation. It shares no conversion with the import.

export type Selection = 'one' | 'several' | 'all';

export interface Timing {
  /** Unix seconds. */
  start: number;
  end: number;
  step: number;
}

interface Series {
  metric: Record<string, string>;
  value?: [number, string];
  values?: [number, string][];
}

const REFERENCE = /\$(\w+)|\[\[(\w+)(?::(\w+))?\]\]|\$\{(\w+)(?::(\w+))?\}/g;
const SCRAPE_SECONDS = 15;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const REDUCERS: Record<string, (values: number[]) => number | undefined> = {
  mean: (values) => sum(values) / values.length,
  sum,
  min: (values) => Math.min(...values),
  max: (values) => Math.max(...values),
  first: (values) => values[0],
  firstNotNull: (values) => values[0],
};

export class GrafanaViewer {
  private readonly options = new Map<string, Promise<string[]>>();

  constructor(
    private readonly url: string,
    private readonly dashboard: GrafanaDashboard,
    private readonly selection: Selection,
    private readonly timing: Timing,
  ) {}

  /** The values that the viewer picks, or All. The saved choice stands for what cannot be picked from. */
  async choiceOf(variable: GrafanaVariable): Promise<string[] | 'all'> {
    const { type, multi, includeAll, current, query } = variable;
    if (type === 'constant' || type === 'textbox') return [current[0] ?? query];
    if (includeAll && this.selection === 'all') return 'all';
    const options = await this.optionsOf(variable);
    return options.slice(0, multi && this.selection !== 'one' ? 2 : 1);
  }

  /** The numbers of each line, or the one number of each value, bar, slice or row. */
  async numbersOf(panel: Panel, target: Target, timing: Timing): Promise<number[][]> {
    const query = await this.filled(asString(target.spec.expr) ?? '', timing, target);
    const { start, end, step } = timing;
    const isInstant = target.spec.instant === true && target.spec.range !== true;
    const found = isInstant
      ? await this.instant(query, end)
      : await this.ask<{ result: Series[] }>('query_range', { query, start, end, step }).then(
          ({ result }) => result,
        );
    const lines = found
      .map(({ value, values }) => (values ?? (value ? [value] : [])).map(([, text]) => text))
      .map((texts) => texts.map((text) => Number(text.replace('Inf', 'Infinity'))))
      .map((numbers) => numbers.filter((number) => !Number.isNaN(number)))
      .filter((numbers) => numbers.length > 0);
    if (panel.type === 'timeseries' || (panel.type === 'barchart' && !isInstant)) return lines;
    const [calculation = ''] = stringsIn(at(panel.options, 'reduceOptions', 'calcs'));
    return lines.map((numbers) => [REDUCERS[calculation]?.(numbers) ?? numbers.at(-1) ?? NaN]);
  }

  private async filled(text: string, timing: Timing, target?: Target): Promise<string> {
    const range = timing.end - timing.start;
    const ownInterval = target && (await this.filled(asString(target.spec.interval) ?? '', timing));
    const scrape = parseDuration(ownInterval ?? '') ?? SCRAPE_SECONDS;
    const rate = Math.max(timing.step + scrape, 4 * scrape);
    const values = new Map([
      ['__range', `${range}s`],
      ['__range_s', `${range}`],
      ['__range_ms', `${range * 1000}`],
      ['__interval', `${timing.step}s`],
      ['__interval_ms', `${timing.step * 1000}`],
      ['__rate_interval', `${rate}s`],
      ['__rate_interval_ms', `${rate * 1000}`],
    ]);
    let result = '';
    let position = 0;
    for (const match of text.matchAll(REFERENCE)) {
      const name = match[1] ?? match[2] ?? match[4] ?? '';
      const variable = this.dashboard.variables.find((each) => each.name === name);
      const value = variable ? await this.textOf(variable, match[3] ?? match[5]) : values.get(name);
      result += text.slice(position, match.index) + (value ?? match[0]);
      position = match.index + match[0].length;
    }
    return result + text.slice(position);
  }

  private async textOf(variable: GrafanaVariable, format: string | undefined): Promise<string> {
    const choice = await this.choiceOf(variable);
    if (choice === 'all' && variable.allValue) return this.filled(variable.allValue, this.timing);
    const values = choice === 'all' ? await this.optionsOf(variable) : choice;
    if (format === 'pipe') return values.join('|');
    if (format && format !== 'regex') return values.join(',');
    if (!format && !variable.multi && !variable.includeAll)
      return (values[0] ?? '').replaceAll('\\', '\\\\');
    const escaped = values.map((value) => value.replace(/[$^*{}[\]+?.()|]/g, '\\\\$&'));
    return escaped.length === 1 ? escaped.join() : `(${escaped.join('|')})`;
  }

  private optionsOf(variable: GrafanaVariable): Promise<string[]> {
    const options = this.options.get(variable.name) ?? this.fetchOptions(variable);
    this.options.set(variable.name, options);
    return options;
  }

  private async fetchOptions({ type, options, query, regex }: GrafanaVariable): Promise<string[]> {
    if (type !== 'query') return options.map(({ value }) => value);
    const found = await this.queried(await this.filled(query.trim(), this.timing));
    const written = await this.filled(regex ?? '', this.timing);
    const [, pattern = `^${written || '.*'}$`, flags] = /^\/(.*)\/(\w*)$/.exec(written) ?? [];
    const matches = found.map((text) => ({ text, match: new RegExp(pattern, flags).exec(text) }));
    const values = matches.flatMap(({ text, match }) => (match ? [match[1] ?? text] : []));
    return [...new Set(values)].sort();
  }

  private async queried(query: string): Promise<string[]> {
    const { start, end } = this.timing;
    const [, selector, label] = /^label_values\((?:([^]+),)?\s*([\w.]+)\s*\)$/.exec(query) ?? [];
    if (label)
      return this.ask(`label/${label}/values`, {
        start,
        end,
        ...(selector && { 'match[]': selector }),
      });
    const [, instant] = /^query_result\(([^]+)\)$/.exec(query) ?? [];
    const series: Series[] = instant
      ? await this.instant(instant, end)
      : (await this.ask<Series['metric'][]>('series', { 'match[]': query, start, end })).map(
          (metric) => ({ metric }),
        );
    return series.map(({ metric: { __name__ = '', ...labels }, value }) => {
      const pairs = Object.entries(labels).map(([name, text]) => `${name}="${text}"`);
      return `${__name__}{${pairs.join(',')}}${value ? ` ${value[1]} ${end * 1000}` : ''}`;
    });
  }

  private async instant(query: string, time: number): Promise<Series[]> {
    type Result =
      | { resultType: 'vector'; result: Series[] }
      | { resultType: 'scalar'; result: [number, string] };
    const data = await this.ask<Result>('query', { query, time });
    return data.resultType === 'scalar' ? [{ metric: {}, value: data.result }] : data.result;
  }

  private async ask<T>(path: string, parameters: Record<string, string | number>): Promise<T> {
    const pairs = Object.entries(parameters).map(([name, value]) => [name, String(value)]);
    const search = new URLSearchParams(Object.fromEntries(pairs) as Record<string, string>);
    const response = await fetch(`${this.url}/api/v1/${path}?${search.toString()}`);
    const body = (await response.json()) as { data?: T; error?: string };
    if (body.data === undefined) throw new Error(body.error);
    return body.data;
  }
}

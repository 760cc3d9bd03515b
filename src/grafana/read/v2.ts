import { asObject, at, own, type Json, type JsonObject } from '../../util/json.js';
import { replaceReferences } from '../references.js';
import { freeName } from '../variables/names.js';
import { defined, listIn, numberIn, textIn } from './values.js';

// The v2 schema, rewritten as the classic one.

const HIDES = ['dontHide', 'hideLabel', 'hideVariable'];
const REFRESHES = ['never', 'onDashboardLoad', 'onTimeRangeChanged'];

const specOf = (value: Json | undefined): JsonObject => asObject(at(value, 'spec')) ?? {};

export function fromV2(dashboard: JsonObject): JsonObject {
  const { from, to, autoRefresh } = asObject(dashboard.timeSettings) ?? {};
  const layout = new Flattener(asObject(dashboard.elements) ?? {}, listIn(dashboard.variables));
  layout.add(dashboard.layout, {}, new Map());
  return defined({
    ...dashboard,
    time: defined({ from, to }),
    refresh: autoRefresh,
    panels: layout.panels,
    templating: { list: layout.variables.map(variableOf) },
    annotations: { list: listIn(dashboard.annotations).map(annotationOf) },
  });
}

/** From the names of a row's or tab's own variables to names that the whole dashboard has once. */
type Names = Map<string, string>;

/** Turns nested rows, tabs and grids into one list in which each row heads its panels. */
class Flattener {
  readonly panels: JsonObject[] = [];
  private top = 0;

  constructor(
    private readonly elements: JsonObject,
    readonly variables: JsonObject[],
  ) {}

  add(layout: Json | undefined, heading: JsonObject, outer: Names): void {
    const { rows, tabs, items } = specOf(layout);
    // Early drafts have rows among a grid's items.
    const isRow = ({ kind }: JsonObject): boolean => kind === 'GridLayoutRow';
    const cells = listIn(items).filter((item) => !isRow(item));
    if (cells.length > 0) this.addGrid(cells.map(specOf), heading, outer);
    for (const part of [...listIn(items).filter(isRow), ...listIn(rows), ...listIn(tabs)].map(
      specOf,
    )) {
      const names = this.declare(listIn(part.variables), outer);
      const titles = [heading.title, renamed(part.title ?? null, names)];
      const inner = defined({
        title: titles.flatMap((each) => textIn(each) ?? []).join(' / '),
        collapsed: part.collapse ?? part.collapsed ?? heading.collapsed,
        repeat: repeatOf(part, names) ?? heading.repeat,
      });
      this.add(part.layout ?? { spec: { items: part.elements ?? [] } }, inner, names);
    }
  }

  private declare(variables: JsonObject[], outer: Names): Names {
    const names = new Map(outer);
    for (const variable of variables) {
      const name = textIn(specOf(variable).name) ?? '';
      const free = freeName(name, new Set(this.variables.map((each) => specOf(each).name)));
      names.set(name, free);
      const spec = asObject(renamed(specOf(variable), names));
      this.variables.push({ ...variable, spec: { ...spec, name: free } });
    }
    return names;
  }

  private addGrid(items: JsonObject[], heading: JsonObject, names: Names): void {
    if ('title' in heading) this.panels.push({ ...heading, type: 'row', gridPos: { y: this.top } });
    const start = ++this.top;
    for (const item of items) {
      const [y = 0, h = 1] = [numberIn(item.y), numberIn(item.height)];
      const gridPos = { x: item.x ?? 0, y: start + y, h };
      const element = own(this.elements, textIn(at(item, 'element', 'name')) ?? '') ?? null;
      const panel = panelOf(renamed(element, names));
      this.panels.push(defined({ ...panel, gridPos, repeat: repeatOf(item, names) }));
      this.top = Math.max(this.top, gridPos.y + h);
    }
  }
}

function repeatOf(part: JsonObject, names: Names): string | undefined {
  const name = textIn(at(part, 'repeat', 'value'));
  return name && (names.get(name) ?? name);
}

function renamed(json: Json, names: Names): Json {
  const text = replaceReferences(JSON.stringify(json), ({ name, format }) => {
    const free = names.get(name) ?? name;
    return free === name ? undefined : `\${${[free, format].filter(Boolean).join(':')}}`;
  });
  return JSON.parse(text) as Json;
}

function panelOf(element: Json | undefined): JsonObject {
  const { data, vizConfig, ...panel } = specOf(element);
  const { queries, transformations, queryOptions } = specOf(data);
  return defined({
    ...panel,
    ...specOf(vizConfig),
    ...asObject(queryOptions),
    type: groupOf(vizConfig),
    targets: listIn(queries).map(targetOf),
    transformations: listIn(transformations).map((each) =>
      defined({ id: groupOf(each), ...specOf(each) }),
    ),
  });
}

/** Early drafts of the schema have the plugin in `kind`. */
const groupOf = (value: Json | undefined): Json | undefined =>
  at(value, 'group') ?? at(value, 'kind');

function targetOf(query: JsonObject): JsonObject {
  const { refId, hidden, query: data } = specOf(query);
  return defined({ ...specOf(data), refId, hide: hidden, datasource: dataSourceOf(data) });
}

function dataSourceOf(query: Json | undefined): JsonObject {
  return defined({ type: groupOf(query), uid: at(query, 'datasource', 'name') });
}

function variableOf(variable: JsonObject): JsonObject {
  const spec = specOf(variable);
  const kind = (textIn(variable.kind) ?? '').replace(/Variable$/, '').toLowerCase();
  const isQuery = asObject(spec.query) !== undefined;
  return defined({
    ...spec,
    type: kind === 'text' ? 'textbox' : kind,
    query: isQuery ? specOf(spec.query) : (spec.query ?? spec.pluginId),
    datasource: dataSourceOf(isQuery ? spec.query : variable),
    hide: HIDES.indexOf(textIn(spec.hide) ?? ''),
    refresh: REFRESHES.indexOf(textIn(spec.refresh) ?? ''),
    sort: sortOf(textIn(spec.sort) ?? ''),
  });
}

function sortOf(word: string): number {
  if (word.endsWith('Desc')) return 2;
  return word.endsWith('Asc') ? 1 : 0;
}

function annotationOf(annotation: JsonObject): JsonObject {
  const { query, legacyOptions, ...spec } = specOf(annotation);
  return { ...asObject(legacyOptions), ...specOf(query), ...spec, datasource: dataSourceOf(query) };
}

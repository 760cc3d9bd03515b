import { asObject, at, own, type Json, type JsonObject } from '../../util/json.js';
import { defined, listIn, textIn } from './values.js';

// The v2 schema, rewritten as the classic one.

const HIDES = ['dontHide', 'hideLabel', 'hideVariable'];
const REFRESHES = ['never', 'onDashboardLoad', 'onTimeRangeChanged'];

const specOf = (value: Json | undefined): JsonObject => asObject(at(value, 'spec')) ?? {};

export function fromV2(dashboard: JsonObject): JsonObject {
  const { from, to, autoRefresh } = asObject(dashboard.timeSettings) ?? {};
  const layout = new Flattener(asObject(dashboard.elements) ?? {});
  layout.add(dashboard.layout, {});
  const variables = [...listIn(dashboard.variables), ...layout.variables];
  return defined({
    ...dashboard,
    time: defined({ from, to }),
    refresh: autoRefresh,
    panels: layout.panels,
    templating: { list: variables.map(variableOf) },
    annotations: { list: listIn(dashboard.annotations).map(annotationOf) },
  });
}

/** Turns nested rows, tabs and grids into one list in which each row heads its panels. */
class Flattener {
  readonly panels: JsonObject[] = [];
  readonly variables: JsonObject[] = [];
  private top = 0;

  constructor(private readonly elements: JsonObject) {}

  add(layout: Json | undefined, heading: JsonObject): void {
    const { rows, tabs, items } = specOf(layout);
    for (const part of [...listIn(rows), ...listIn(tabs)].map(specOf)) {
      this.variables.push(...listIn(part.variables));
      this.add(
        part.layout,
        defined({
          title: [heading.title, part.title].flatMap((each) => textIn(each) ?? []).join(' / '),
          collapsed: part.collapse ?? heading.collapsed,
          repeat: at(part, 'repeat', 'value') ?? heading.repeat,
        }),
      );
    }
    if (items) this.addGrid(listIn(items).map(specOf), heading);
  }

  private addGrid(items: JsonObject[], heading: JsonObject): void {
    if ('title' in heading) this.panels.push({ ...heading, type: 'row', gridPos: { y: this.top } });
    const start = ++this.top;
    for (const { x = 0, y = 0, height = 1, element, repeat } of items) {
      const gridPos = { x, y: start + Number(y), h: height };
      const panel = panelOf(own(this.elements, textIn(at(element, 'name')) ?? ''));
      this.panels.push(defined({ ...panel, gridPos, repeat: at(repeat, 'value') }));
      this.top = Math.max(this.top, gridPos.y + Number(height));
    }
  }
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

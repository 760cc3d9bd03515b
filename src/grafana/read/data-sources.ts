import { asObject, at, own, stringOr, type Json, type JsonObject } from '../../util/json.js';
import { referencesIn } from '../references.js';
import { listIn } from './values.js';

/** Plugins that take the same queries as another. */
const SAME_AS: Record<string, string> = {
  'victoriametrics-datasource': 'prometheus',
  'victoriametrics-metrics-datasource': 'prometheus',
  'grafana-amazonprometheus-datasource': 'prometheus',
  'grafana-azureprometheus-datasource': 'prometheus',
  'grafana-opensearch-datasource': 'elasticsearch',
  'grafana-es-open-distro-datasource': 'elasticsearch',
};

/** Grafana's own data sources, by their names and uids. */
const BUILT_IN: Record<string, string> = {
  '-- Dashboard --': 'dashboard',
  '-- Grafana --': 'grafana',
  grafana: 'grafana',
  __expr__: 'expression',
  '-100': 'expression',
};

/** A stream selector with a filter or a parser after it, which PromQL never has. */
const LOGQL = /\}\s*(\|[=~ ]|\|\w|![=~]\s*["`])/;

/** Tells the type of a query's data source, through variables and the inputs of a shared export. */
export class DataSources {
  private readonly types = new Map<string, string | undefined>();

  constructor(dashboard: JsonObject) {
    for (const { name, pluginId } of listIn(dashboard.__inputs))
      this.types.set(stringOr(name) ?? '', stringOr(pluginId));
    for (const { name, type, query } of listIn(at(dashboard, 'templating', 'list')))
      if (type === 'datasource') this.types.set(stringOr(name) ?? '', stringOr(query));
  }

  typeOf(query: JsonObject, panel: JsonObject = {}): string {
    const ofPanel = this.stated(panel.datasource);
    const stated = ofPanel === 'dashboard' ? ofPanel : (this.stated(query.datasource) ?? ofPanel);
    const type = stated ?? byShape(query, query.datasource ?? panel.datasource);
    return own(SAME_AS, type) ?? own(BUILT_IN, type) ?? type;
  }

  private stated(source: Json | undefined): string | undefined {
    const name = nameOf(source);
    const [reference] = referencesIn(name);
    const type = stringOr(at(source, 'type'));
    // The type "datasource" stands for Mixed and the like.
    const isPlain = type !== 'datasource' && !type?.includes('$');
    return (
      own(BUILT_IN, name) ??
      (reference && this.types.get(reference.name)) ??
      (isPlain ? type : undefined)
    );
  }
}

const nameOf = (source: Json | undefined): string =>
  stringOr(asObject(source) ? at(source, 'uid') : source) ?? '';

/** A query's own data source counts only where its panel has none, or mixes them. */
export function originOf(query: JsonObject, panel: JsonObject): string | undefined {
  const ofPanel = nameOf(panel.datasource);
  const name = ofPanel && ofPanel !== '-- Mixed --' ? ofPanel : nameOf(query.datasource);
  return name.replace(/^\$\{(\w+)\}$/, '$$$1') || undefined;
}

function byShape(query: JsonObject, source: Json | undefined): string {
  const expr = stringOr(query.expr);
  if (query.bucketAggs || /^\s*\{\s*"find"/.test(stringOr(query.query) ?? ''))
    return 'elasticsearch';
  if (/loki/i.test(nameOf(source)) || (expr && LOGQL.test(expr))) return 'loki';
  if (query.measurement !== undefined) return 'influxdb';
  return 'expr' in query || query.type === 'query' ? 'prometheus' : 'unknown';
}

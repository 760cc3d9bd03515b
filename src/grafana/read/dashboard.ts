import { asObject, at, type JsonObject } from '../../util/json.js';
import type { GrafanaDashboard, GrafanaVariable } from '../model.js';
import { replaceReferences } from '../references.js';
import { DataSources } from './data-sources.js';
import { rowsIn } from './layout.js';
import { readPanel } from './panel.js';
import { fromV2 } from './v2.js';
import { defined, listIn, textIn } from './values.js';
import { readVariable } from './variable.js';
import { isV2 } from './wrappers.js';

export function readDashboard(written: JsonObject): GrafanaDashboard {
  const json = isV2(written) ? fromV2(written) : written;
  const sources = new DataSources(json);
  const rows = rowsIn(json);
  const library = listIn(Object.values(asObject(json.__elements) ?? listIn(json.__elements)));
  const around = { sources, library, panels: rows.flatMap(({ lines }) => lines.flat()) };
  return {
    uid: textIn(json.uid),
    title: textIn(json.title)?.trim() || 'Untitled',
    description: textIn(json.description),
    time: { from: textIn(at(json, 'time', 'from')), to: textIn(at(json, 'time', 'to')) },
    refresh: textIn(json.refresh),
    rows: rows.map(({ lines, ...heading }) => ({
      ...heading,
      lines: lines.map((line) => line.map((panel) => readPanel(panel, around))),
    })),
    variables: variablesIn(json, sources),
    annotations: listIn(at(json, 'annotations', 'list'))
      .filter(({ builtIn }) => !builtIn)
      .map((each) => ({
        name: textIn(each.name) ?? 'Events',
        source: sources.typeOf(each),
        spec: { ...each, ...asObject(each.target) },
      })),
    links: listIn(json.links),
  };
}

/** A shared export's constants are filled in when it is loaded, before any variable is. */
function variablesIn(json: JsonObject, sources: DataSources): GrafanaVariable[] {
  const inputs = listIn(json.__inputs)
    .filter(({ type }) => type === 'constant')
    .map(({ name, value }) =>
      readVariable(defined({ name, type: 'constant', query: value }), sources),
    );
  const filled = (text: string): string =>
    replaceReferences(text, ({ name }) => inputs.find((input) => input.name === name)?.query);
  const own = listIn(at(json, 'templating', 'list'))
    .map((each) => readVariable(each, sources))
    .map((each) => ({ ...each, query: filled(each.query), current: each.current.map(filled) }));
  const all = [...own, ...inputs];
  return all.filter(
    ({ name }, index) => name && all.findIndex((each) => each.name === name) === index,
  );
}

import { asObject, at, type Json, type JsonObject } from '../../util/json.js';
import { ALL, type GrafanaVariable } from '../model.js';
import type { DataSources } from './data-sources.js';
import { isOn, listIn, numberIn, textIn } from './values.js';

export function readVariable(json: JsonObject, sources: DataSources): GrafanaVariable {
  const type = textIn(json.type) ?? 'query';
  const query = queryText(json.query) ?? textIn(json.definition) ?? '';
  const saved = [at(json, 'current', 'value') ?? []].flat();
  const isListed = type === 'custom' || type === 'interval';
  const canBeSeveral = type === 'query' || type === 'custom';
  return {
    name: textIn(json.name) ?? '',
    type,
    source: sources.typeOf({ ...json, type: 'query', query }),
    label: textIn(json.label),
    description: textIn(json.description),
    query,
    regex: textIn(json.regex),
    multi: canBeSeveral && isOn(json.multi),
    includeAll: canBeSeveral && isOn(json.includeAll),
    allValue: textIn(json.allValue),
    current: saved.flatMap((value) => textIn(value) ?? []),
    options: isListed && query.trim() ? listedOptions(query) : savedOptions(json),
    hide: numberIn(json.hide) ?? 0,
    sort: numberIn(json.sort) ?? 0,
    refresh: numberIn(json.refresh) ?? 0,
    spec: json,
  };
}

/** Elasticsearch's query may be stored as an object, and not as its text. */
function queryText(query: Json | undefined): string | undefined {
  if (at(query, 'find')) return JSON.stringify(query);
  return textIn(asObject(query) ? at(query, 'query') : query);
}

/** Commas part the options unless they are escaped, and " : " parts a label from its value. */
function listedOptions(query: string): GrafanaVariable['options'] {
  const entries = query.match(/(?:\\,|[^,])+/g) ?? [];
  return entries
    .map((entry) => entry.replaceAll('\\,', ',').trim())
    .filter(Boolean)
    .map((entry) => {
      const colon = entry.lastIndexOf(' : ');
      if (colon < 0) return { value: entry, label: entry };
      return { value: entry.slice(colon + 3).trim(), label: entry.slice(0, colon).trim() };
    });
}

function savedOptions(json: JsonObject): GrafanaVariable['options'] {
  return listIn(json.options).flatMap((option) => {
    const value = textIn(option.value);
    return value && value !== ALL ? [{ value, label: textIn(option.text) ?? value }] : [];
  });
}

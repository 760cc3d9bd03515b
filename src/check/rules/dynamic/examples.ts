// The parts that the examples of these rules are made of.

export const field = (name: string): string =>
  `{ "keypath": ["${name}"], "scope": "DATASET_SCOPE_USER_DATA" }`;

export const promql = (text: string, type = 'INSTANT'): string =>
  `"metrics": { "promqlQuery": { "value": "${text}" }, "promqlQueryType": "PROM_QL_QUERY_TYPE_${type}" }`;

export const dataprime = (text: string): string =>
  `"dataprime": { "dataprimeQuery": { "text": "source logs | ${text}" } }`;

export const widget = (query: string, visualization: string): string =>
  `{ "definition": { "dynamic": {
  "queryDefinitions": [{ "id": "a", "query": { ${query} } }],
  "visualization": { ${visualization} } } } }`;

export const LINES = '"timeSeriesLinesMulti": { "queryDisplaySettings": [{ "queryId": "a" }] }';
export const TABLE = '"table": {}';

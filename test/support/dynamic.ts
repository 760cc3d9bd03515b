// Parts of dynamic widgets, for tables of cases.

export const field = (name: string, scope = 'USER_DATA') => ({
  keypath: name.split('.'),
  scope: `DATASET_SCOPE_${scope}`,
});

export const instant = (value: string) => ({
  metrics: { promqlQuery: { value }, promqlQueryType: 'PROM_QL_QUERY_TYPE_INSTANT' },
});
export const range = (value: string) => ({
  metrics: { promqlQuery: { value }, promqlQueryType: 'PROM_QL_QUERY_TYPE_RANGE' },
});
export const logs = (stages: string) => ({
  dataprime: { dataprimeQuery: { text: `source logs | ${stages}` } },
});
export const search = (aggregation: object[], groupBy: object[] = []) => ({
  logs: { luceneQuery: { value: 'env:prod' }, aggregation, groupBy },
});

export const stat = (name: string) => ({ stat: { valueFields: [field(name)] } });
export const pie = (value: string, category: string, scope?: string) => ({
  pieChart: { valueField: field(value), categoryFields: [field(category, scope)] },
});
export const table = (...names: string[]) => ({
  table: { columns: names.map((name) => ({ field: field(name) })) },
});
export const lines = (settings: object = {}) => ({
  timeSeriesLinesMulti: { queryDisplaySettings: [{ queryId: 'a', ...settings }] },
});

/** The queries get the ids a and b. */
export function dynamic(name: string, queries: object, visualization?: object) {
  const queryDefinitions = [queries].flat().map((query, index) => ({ id: 'ab'[index], query }));
  return { name, jsonWidget: { definition: { dynamic: { queryDefinitions, visualization } } } };
}

/** The same widget in a plan. */
export function planned(name: string, queries: object, visualization: object) {
  return {
    name,
    widget: { type: undefined, raw: dynamic(name, queries, visualization).jsonWidget },
  };
}

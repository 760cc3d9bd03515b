import { expect } from 'vitest';
import { parse } from 'yaml';
import { importFiles } from '../../src/grafana/import-files.js';
import { TextFile } from '../../src/source/files/text-file.js';

const PROMETHEUS_SOURCE = { type: 'prometheus', uid: 'metrics' };

/** A panel. `queries` are expressions or whole targets, and `defaults` is its field config. */
export function panel(type, queries, { defaults = {}, overrides = [], ...rest } = {}) {
  const targets = [queries].flat().map((query, index) => ({
    refId: String.fromCharCode(65 + index),
    ...(typeof query === 'string' ? { expr: query } : query),
  }));
  return {
    type,
    title: 'Panel',
    datasource: PROMETHEUS_SOURCE,
    targets,
    fieldConfig: { defaults, overrides },
    ...rest,
  };
}

export const instant = (expr, rest = {}) => ({ expr, instant: true, ...rest });

export const override = (id, options, properties) => ({
  matcher: { id, options },
  properties: Object.entries(properties).map(([id, value]) => ({ id, value })),
});

export const variable = (name, query, rest = {}) => ({
  name,
  type: 'query',
  datasource: PROMETHEUS_SOURCE,
  query,
  ...rest,
});

export const SEVERAL = { multi: true, includeAll: true, allValue: '.*' };

export const grafana = (panels, variables = [], rest = {}) => ({
  uid: 'shop',
  title: 'Shop',
  schemaVersion: 39,
  time: { from: 'now-1h', to: 'now' },
  templating: { list: variables },
  panels: [panels].flat(),
  ...rest,
});

/** Imports a dashboard in process. The import itself refuses a plan that `check` finds an error in. */
export function imported(json) {
  const [result, ...others] = importFiles([new TextFile('shop.json', JSON.stringify(json))]);
  expect([result.error, others]).toEqual([undefined, []]);
  const plan = parse(result.imported.text);
  const widgets = plan.sections
    .flatMap((section) => section.rows ?? [section])
    .flatMap((row) => row.widgets);
  return { ...result.imported, plan, widgets };
}

/** What one panel becomes. */
export function converted(onePanel, variables = [], rest = {}) {
  const { panels, widgets, plan } = imported(grafana(onePanel, variables, rest));
  const [{ grade, notes }] = panels;
  return { grade, why: notes.join(' '), widget: widgets[0], widgets, plan };
}

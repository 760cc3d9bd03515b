import { parseKeypath } from '../dataprime/keypath.js';
import { isObject } from '../util/json.js';
import { valueAt, type Pointer } from '../util/pointer.js';
import { fieldsIn } from './fields.js';
import { located, type Located } from './layout.js';
import type { Annotation, Dashboard, Widget } from './model.js';
import type { QuerySite } from './queries.js';
import type { VisualField } from './widgets/description.js';
import { fieldsOf, forQuery } from './widgets/index.js';

// The names that a widget or an annotation reads from a query's result.

interface NameSettings {
  seriesNameTemplate?: string;
  groupNameTemplate?: string;
  stackNameTemplate?: string;
  stackDefinition?: { stackNameTemplate?: string };
}

/** What a dynamic widget's visualization reads from this query. */
export function visualFieldsOf(dashboard: Dashboard, site: QuerySite): VisualField[] {
  if (!site.visualization) return [];
  const { pointer } = site.owner;
  const widget = { node: valueAt(dashboard, pointer) as Widget, pointer };
  const fields = forQuery(fieldsOf(widget), site).filter((field) => field.role === 'visual');
  return [...fields, ...cardTextFields(widget)];
}

function cardTextFields({ node, pointer }: Located<Widget>): VisualField[] {
  const scope = `${pointer}/definition/dynamic`;
  const card = node.definition?.dynamic?.visualization?.statCard;
  return (['title', 'label', 'primaryValue'] as const).flatMap((key) => {
    const place = `${scope}/visualization/statCard/${key}/templateText`;
    const names = (card?.[key]?.templateText ?? '').matchAll(/\{\{\s*(\$d\.[^{}\s]+)\s*\}\}/g);
    return [...names]
      .flatMap(([, name = '']) => parseKeypath(name) ?? [])
      .map((keypath) => ({ role: 'visual', use: 'caption', keypath, pointer: place, scope }));
  });
}

/** The times and labels of a DataPrime or PromQL annotation. A Lucene one's are part of its query. */
export function annotationFieldsOf(dashboard: Dashboard, site: QuerySite): VisualField[] {
  const { kind, pointer: scope } = site.owner;
  if (kind !== 'annotation') return [];
  const { dataprime, metrics } = (valueAt(dashboard, scope) as Annotation).source ?? {};
  const labels = located(metrics?.labels, `${scope}/source/metrics/labels`).map(
    ({ node, pointer }) => ({ node: { root: '$d' as const, keys: [node] }, pointer }),
  );
  return [...fieldsIn(dataprime, `${scope}/source/dataprime`), ...labels].map(
    ({ node: keypath, pointer }) => {
      const use = /timestampField$/i.test(pointer) ? 'time' : 'caption';
      return { role: 'visual', use, keypath, pointer, scope };
    },
  );
}

/** The templates that name this query's series, bars or slices. */
export function nameTemplatesOf(dashboard: Dashboard, site: QuerySite): Located<string>[] {
  const holder = templateHolder(dashboard, site);
  if (holder === undefined) return [];
  const settings = (valueAt(dashboard, holder) ?? {}) as NameSettings;
  const templates: Located<string>[] = [];
  const add = (key: string, node: unknown): void => {
    if (typeof node === 'string' && node) templates.push({ node, pointer: `${holder}/${key}` });
  };
  add('seriesNameTemplate', settings.seriesNameTemplate);
  add('groupNameTemplate', settings.groupNameTemplate);
  add('stackNameTemplate', settings.stackNameTemplate);
  add('stackDefinition/stackNameTemplate', settings.stackDefinition?.stackNameTemplate);
  return templates;
}

function templateHolder(dashboard: Dashboard, site: QuerySite): Pointer | undefined {
  const slot = site.pointer.slice(0, site.pointer.lastIndexOf('/query/'));
  if (!site.visualization) return slot;
  const { name } = site.visualization;
  const body = `${site.owner.pointer}/definition/dynamic`;
  const { queryDefinitions = [], visualization } =
    (valueAt(dashboard, site.owner.pointer) as Widget).definition?.dynamic ?? {};
  // A template that several queries share may be meant for any of them.
  if (name !== 'timeSeriesLinesMulti')
    return queryDefinitions.length > 1 ? undefined : `${body}/visualization/${name}`;
  const query = valueAt(dashboard, slot);
  const base = `${body}/visualization/${name}/queryDisplaySettings`;
  return located(visualization?.[name]?.queryDisplaySettings, base).find(
    ({ node }) => isObject(query) && node.queryId === query.id,
  )?.pointer;
}

/** Whether another of the widget's queries could be the one that has this field. */
export function isShared(dashboard: Dashboard, { scope }: VisualField): boolean {
  const queries = valueAt(dashboard, `${scope}/queryDefinitions`);
  return Array.isArray(queries) && queries.length > 1;
}

/** How the time of a PromQL or Lucene result is named is not confirmed. */
export const mayBeImplicitTime = ({ use, keypath }: VisualField): boolean =>
  use === 'time' || isTimeName(keypath);

export const isTimeName = (keypath: VisualField['keypath']): boolean =>
  /time|date|bucket|^#?ts?$/i.test(keypath.keys.at(-1) ?? '');

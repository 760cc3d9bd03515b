import type { PlanWidget } from '../../plan/format.js';
import { fillTemplate, labelsInTemplate } from '../../viewer/naming.js';
import type { Panel } from '../model.js';
import type { Query } from '../promql/queries.js';
import type { Scope } from '../variables/variable.js';

/** A Prometheus panel with the queries that it shows, of which there is at least one. */
export interface PanelInput extends Scope {
  panel: Panel;
  queries: [Query, ...Query[]];
  hidden: Query[];
}

/** Where a panel becomes several widgets, `title` says what tells each from the others. */
export type Converter = (input: PanelInput) => PlanWidget[];

/** A query's legend without its labels, or else its letter. */
export function nameOf({ legend = '', refId }: Query): string {
  const words = fillTemplate(legend, () => ' ').replace(/\(\s*\)|\[\s*\]/g, ' ');
  return words.replace(/\s+/g, ' ').replace(/^[\s:_/|,-]+|[\s:_/|,-]+$/g, '') || refId;
}

export const legendLabels = ({ legend = '' }: Query): string[] => [
  ...new Set(labelsInTemplate(legend)),
];

/** One widget for each query. */
export function widgetEach(queries: Query[], convert: (query: Query) => PlanWidget): PlanWidget[] {
  const names = queries.map(nameOf);
  return queries.map((query) => {
    const name = nameOf(query);
    const isShared = names.indexOf(name) !== names.lastIndexOf(name);
    const title = isShared ? `${name} (${query.refId})` : name;
    return { ...(queries.length > 1 && { title }), ...convert(query) };
  });
}

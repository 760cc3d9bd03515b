import type { Pointer } from '../util/pointer.js';
import type { Dashboard, Row, Section, Widget, WidgetDefinition } from './model.js';

/** A part of a dashboard and where it is. */
export interface Located<T> {
  node: T;
  pointer: Pointer;
}

export function located<T>(items: T[] | undefined, pointer: Pointer): Located<T>[] {
  return (items ?? []).map((node, index) => ({ node, pointer: `${pointer}/${index}` }));
}

export const sectionsOf = (dashboard: Dashboard): Located<Section>[] =>
  located(dashboard.layout?.sections, '/layout/sections');

export const rowsIn = ({ node, pointer }: Located<Section>): Located<Row>[] =>
  located(node.rows, `${pointer}/rows`);

export const widgetsIn = ({ node, pointer }: Located<Row>): Located<Widget>[] =>
  located(node.widgets, `${pointer}/widgets`);

export const rowsOf = (dashboard: Dashboard): Located<Row>[] =>
  sectionsOf(dashboard).flatMap(rowsIn);

export const widgetsOf = (dashboard: Dashboard): Located<Widget>[] =>
  rowsOf(dashboard).flatMap(widgetsIn);

/** The definitions of one kind, each with its widget. */
export function definitionsOf<Kind extends keyof WidgetDefinition>(
  widgets: Located<Widget>[],
  kind: Kind,
): (Located<NonNullable<WidgetDefinition[Kind]>> & { widget: Widget })[] {
  const found = [];
  for (const { node: widget, pointer } of widgets) {
    const node = widget.definition?.[kind];
    if (node) found.push({ node, widget, pointer: `${pointer}/definition/${kind}` });
  }
  return found;
}

import { isWithin, type Pointer } from '../../util/pointer.js';
import type { Located } from '../layout.js';
import type { Widget, WidgetDefinition } from '../model.js';
import { barChart } from './bar-chart.js';
import { dataTable } from './data-table.js';
import type { Display, ResultField, Scale, Scoped, WidgetDescription } from './description.js';
import { dynamic } from './dynamic.js';
import { gauge } from './gauge.js';
import { hexagon } from './hexagon.js';
import { horizontalBarChart } from './horizontal-bar-chart.js';
import { lineChart } from './line-chart.js';
import { markdown } from './markdown.js';
import { pieChart } from './pie-chart.js';

/** Each kind's part of a widget's `definition`. */
export type WidgetBodies = Required<WidgetDefinition>;
export type WidgetKind = keyof WidgetBodies;

export const WIDGETS: { [Kind in WidgetKind]: WidgetDescription<WidgetBodies[Kind]> } = {
  gauge,
  lineChart,
  pieChart,
  dataTable,
  barChart,
  horizontalBarChart,
  hexagon,
  markdown,
  dynamic,
};

export const WIDGET_KINDS = Object.keys(WIDGETS) as WidgetKind[];

export function kindOf({ definition }: Widget): WidgetKind | undefined {
  return WIDGET_KINDS.find((kind) => definition?.[kind]);
}

/** A widget's body, with the description that can read it. */
export interface Definition extends Located<object> {
  kind: WidgetKind;
  description: WidgetDescription<object>;
}

export function definitionOf({ node: widget, pointer }: Located<Widget>): Definition | undefined {
  const kind = kindOf(widget);
  const node = kind && widget.definition?.[kind];
  if (!node) return undefined;
  return { kind, description: WIDGETS[kind], node, pointer: `${pointer}/definition/${kind}` };
}

export function isOverTime(widget: Widget): boolean {
  const definition = definitionOf({ node: widget, pointer: '' });
  return definition?.description.isOverTime(definition.node) ?? false;
}

export function isCompact(widget: Widget): boolean {
  const definition = definitionOf({ node: widget, pointer: '' });
  return definition?.description.isCompact(definition.node) ?? false;
}

export function fieldsOf(widget: Located<Widget>): ResultField[] {
  const definition = definitionOf(widget);
  return definition?.description.fields(definition) ?? [];
}

export function displaysOf(widget: Located<Widget>): Display[] {
  const definition = definitionOf(widget);
  return definition?.description.displays(definition) ?? [];
}

export const placeOf = ({ places, pointer }: Display, setting: keyof Scale): Pointer =>
  places?.[setting] ?? `${pointer}/${setting}`;

/** Those of a widget's fields or displays that apply to one of its queries. */
export function forQuery<Part extends Scoped>(parts: Part[], query: { pointer: Pointer }): Part[] {
  return parts.filter(({ scope }) => isWithin(query.pointer, scope));
}

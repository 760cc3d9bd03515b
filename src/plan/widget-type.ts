import { WIDGETS } from '../dashboard/widgets/index.js';
import { columnsIn, hasFormat } from './columns.js';
import { DYNAMIC_COMPILERS } from './dynamic/index.js';
import type { PlanForm, PlanWidget, WidgetType } from './format.js';
import type { WidgetCompiler, WidgetKey } from './widgets/compiler.js';
import { COMPILERS, isClassicType } from './widgets/index.js';

const EVERY_WIDGET: WidgetKey[] = [
  'title',
  'type',
  'form',
  'description',
  'links',
  'key',
  'id',
  'ignore',
  'raw',
];
/** A widget that is all `raw` is laid out as a chart. */
const CHARTS_PER_ROW = 2;

export const WIDGET_TYPES = [
  ...new Set([...Object.keys(COMPILERS), ...Object.keys(DYNAMIC_COMPILERS)]),
] as WidgetType[];

export function typeOf(widget: PlanWidget): WidgetType | undefined {
  const { type, form, text, columns, queries } = widget;
  if (type === 'stat') return 'gauge';
  if (type === 'timeseries') return 'lineChart';
  if (type === 'dataTable' && form === 'dynamic') return 'table';
  if (type) return type;
  if (text !== undefined) return 'markdown';
  if (queries) return 'lineChart';
  if (columns === undefined) return undefined;
  return form === 'dynamic' || columnsIn({ node: widget, pointer: '' })?.some(hasFormat)
    ? 'table'
    : 'dataTable';
}

export function compilerOf(type: WidgetType, form: PlanForm): WidgetCompiler<object> | undefined {
  if (form === 'dynamic')
    return type === 'dataTable' || type === 'markdown' ? undefined : DYNAMIC_COMPILERS[type];
  return isClassicType(type) ? COMPILERS[type] : undefined;
}

/** The keys that only some types of widget take. */
export function specificKeys(node: PlanWidget): WidgetKey[] {
  return (Object.keys(node) as WidgetKey[]).filter(
    (key) => !EVERY_WIDGET.includes(key) && !isIdle(node, key),
  );
}

/** Every form does this without being told. */
const isIdle = (node: PlanWidget, key: WidgetKey): boolean =>
  (key === 'source' && node.source === 'logs') ||
  (key === 'reduce' && node.reduce === 'last' && node.mappings !== undefined);

/** The widget's own choice. Otherwise the plan's, unless the type or more of its keys need the other. */
export function formOf(
  node: PlanWidget,
  type: WidgetType,
  preferred: PlanForm = 'classic',
): PlanForm {
  if (node.form) return node.form;
  const other = preferred === 'classic' ? 'dynamic' : 'classic';
  const keys = [...specificKeys(node), ...(node.queries ?? []).flatMap(specificQueryKeys)];
  const misfits = (form: PlanForm): number => {
    const compiler = compilerOf(type, form);
    return compiler ? keys.filter((key) => !compiler.keys.includes(key)).length : Infinity;
  };
  return misfits(other) < misfits(preferred) ? other : preferred;
}

export const specificQueryKeys = ({
  name,
  ...node
}: NonNullable<PlanWidget['queries']>[number]): WidgetKey[] => specificKeys(node);

/** How many widgets like this one share a row in the automatic layout. */
export function perRow(widget: PlanWidget): number {
  const type = typeOf(widget);
  if (type === 'table') return WIDGETS.dataTable.perRow;
  return type && isClassicType(type) ? WIDGETS[type].perRow : CHARTS_PER_ROW;
}

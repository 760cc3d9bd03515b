import { located, type Located } from '../dashboard/layout.js';
import { childPointer } from '../util/pointer.js';
import { listOf } from '../util/words.js';
import { columnsIn, hasFormat } from './columns.js';
import type { PlanContext } from './context.js';
import type { PlanForm, PlanWidget, WidgetType } from './format.js';
import { languageOf } from './query.js';
import {
  compilerOf,
  formOf,
  specificKeys,
  specificQueryKeys,
  typeOf,
  WIDGET_TYPES,
} from './widget-type.js';
import type { WidgetKey } from './widgets/compiler.js';
import { nearestTo } from './wishes.js';

const FORMS: PlanForm[] = ['classic', 'dynamic'];

/** Keys that belong to one query language, and what to do in the others. */
const ONE_LANGUAGE = [
  {
    key: 'aggregate',
    language: 'lucene',
    name: 'Lucene',
    help: 'Aggregate inside the query instead.',
  },
  {
    key: 'source',
    language: 'lucene',
    name: 'Lucene',
    help: 'DataPrime names its source in the query.',
  },
  {
    key: 'reduce',
    language: 'promql',
    name: 'PromQL',
    help: 'Aggregate inside the query instead.',
  },
  {
    key: 'value',
    language: 'dataprime',
    name: 'DataPrime',
    help: 'Remove it; this query has one column of numbers.',
  },
  ...(['editor', 'promqlType', 'limitBy'] as const).map((key) => ({
    key,
    language: 'promql',
    name: 'PromQL',
    help: 'Remove it.',
  })),
] as const;

const takes = (type: WidgetType, form: PlanForm, key: WidgetKey): boolean =>
  compilerOf(type, form)?.keys.includes(key) ?? false;

/** Reports each key that the widget would drop in silence. */
export function keysFit(widget: Located<PlanWidget>, context: PlanContext): boolean {
  const { node, pointer } = widget;
  const before = context.problems.length;
  const type = typeOf(node);
  if (!type) {
    const isAllRaw =
      specificKeys(node).length === 0 && (node.raw?.definition ?? node.raw?.reference);
    if (!isAllRaw)
      context.fail(pointer, 'This widget needs "type".', `Use ${listOf(WIDGET_TYPES)}.`);
    return false;
  }
  const form = formOf(node, type, context.declared.form);
  const compiler = compilerOf(type, form);
  if (!compiler) {
    const help = type === 'table' ? 'Remove form, or use type: dataTable.' : 'Remove form.';
    context.fail(`${pointer}/form`, `Coralogix has no ${form} ${type} widget.`, help);
    return false;
  }

  const queries = compiler.keys.includes('queries')
    ? located(node.queries, `${pointer}/queries`)
    : [];
  const written = [
    ...specificKeys(node).map((key) => ({ key, holder: widget })),
    ...queries.flatMap((query) =>
      specificQueryKeys(query.node).map((key) => ({ key, holder: query })),
    ),
  ];
  for (const { key, holder } of written) {
    const at = `${holder.pointer}/${key}`;
    const only = ONE_LANGUAGE.find((each) => each.key === key);
    const language = languageOf(holder.node);
    if (!compiler.keys.includes(key)) context.fail(at, ...whyNot(node, type, form, key), 'key');
    else if (only && language && language !== only.language)
      context.fail(at, `"${key}" is only for ${only.name}.`, only.help, 'key');
  }
  if (
    typeof node.legend === 'string' &&
    compiler.keys.includes('legend') &&
    !compiler.namesSeries
  ) {
    context.fail(
      `${pointer}/legend`,
      `A ${type} cannot name its series.`,
      'Set legend to true or false, or remove it.',
    );
  }
  for (const column of type === 'dataTable' ? (columnsIn(widget) ?? []).filter(hasFormat) : []) {
    context.fail(
      column.pointer,
      'A column of a dataTable has only a width.',
      'Use type: table, whose columns have formats.',
    );
  }
  for (const [start, band] of type === 'lineChart' ? [] : Object.entries(node.thresholds ?? {})) {
    if (typeof band === 'string' || band.id === undefined) continue;
    const at = `${childPointer(`${pointer}/thresholds`, start)}/id`;
    context.fail(at, "Only a line chart's thresholds have ids.", 'Remove it.', 'key');
  }
  return context.problems.length === before;
}

function whyNot(
  node: PlanWidget,
  type: WidgetType,
  form: PlanForm,
  key: WidgetKey,
): [message: string, help: string] {
  const other = form === 'classic' ? 'dynamic' : 'classic';
  if (takes(type, other, key)) {
    const rival = specificKeys(node).find(
      (each) => takes(type, form, each) && !takes(type, other, each),
    );
    const message = `Only a ${other} ${type} can have "${key}"`;
    if (!rival) return [`${message}.`, `Remove it, or set form: ${other}.`];
    return [
      `${message}, and only a ${form} one can have "${rival}".`,
      nearestTo(type, key) ?? 'Keep one of the two.',
    ];
  }
  const others = WIDGET_TYPES.filter((each) => FORMS.some((inForm) => takes(each, inForm, key)));
  return [
    `A ${type} widget cannot have "${key}".`,
    nearestTo(type, key) ?? `Remove it, or change the type to ${listOf(others)}.`,
  ];
}

import type { Located } from '../dashboard/layout.js';
import type { Widget, WidgetDefinition } from '../dashboard/model.js';
import { WIDGETS } from '../dashboard/widgets/index.js';
import { listOf } from '../util/words.js';
import type { Identity, PlanContext } from './context.js';
import { withDefaults } from './defaults.js';
import { traced, withRaw, type Draft } from './draft.js';
import type { PlanWidget, WidgetType } from './format.js';
import { planQuery } from './query.js';
import { templateOf } from './templates.js';
import type { WidgetKey } from './widgets/compiler.js';
import { COMPILERS, WIDGET_TYPES } from './widgets/index.js';

const EVERY_WIDGET: WidgetKey[] = ['title', 'type', 'description', 'key', 'id', 'ignore', 'raw'];

export function typeOf({ type, text, columns, queries }: PlanWidget): WidgetType | undefined {
  if (type) return type === 'stat' ? 'gauge' : type;
  if (text !== undefined) return 'markdown';
  if (queries) return 'lineChart';
  return columns === undefined ? undefined : 'dataTable';
}

export function compileWidget(
  widget: Located<PlanWidget>,
  identity: Identity,
  context: PlanContext,
): Draft<Widget> {
  const { node, pointer } = widget;
  const draft = traced(pointer, {
    id: { value: context.idOf(widget, identity) },
    title: traced(`${pointer}/title`, node.title),
    description: traced(`${pointer}/description`, node.description),
    definition: keysFit(widget, context) ? compileDefinition(widget, identity, context) : undefined,
  });
  return withRaw<Widget>(draft, node.raw, pointer);
}

function compileDefinition(
  widget: Located<PlanWidget>,
  identity: Identity,
  context: PlanContext,
): Draft<WidgetDefinition> | undefined {
  const { node, pointer } = widget;
  const type = typeOf(node);
  if (!type) return undefined;
  const query = planQuery(widget, context);
  const compiled = COMPILERS[type].compile({ widget, query, identity, context });
  const body = compiled ?? (node.raw?.definition ? templateOf(type) : undefined);
  if (body) return { [type]: withDefaults<object>(body, type, node, context) };

  if (WIDGETS[type].shows === 'text') {
    context.fail(pointer, `This ${type} widget has no text.`, 'Add text.');
  } else {
    context.fail(pointer, `This ${type} has no query.`, 'Add promql, dataprime, lucene or query.');
  }
  return undefined;
}

function keysFit({ node, pointer }: Located<PlanWidget>, context: PlanContext): boolean {
  const before = context.problems.length;
  const type = typeOf(node);
  const specific = (Object.keys(node) as WidgetKey[]).filter((key) => !EVERY_WIDGET.includes(key));
  if (!type) {
    const isAllRaw = specific.length === 0 && (node.raw?.definition ?? node.raw?.reference);
    if (!isAllRaw)
      context.fail(pointer, 'This widget needs "type".', `Use ${listOf(WIDGET_TYPES)}.`);
    return false;
  }
  const { keys, namesSeries } = COMPILERS[type];
  for (const key of specific.filter((each) => !keys.includes(each))) {
    const others = WIDGET_TYPES.filter((other) => COMPILERS[other].keys.includes(key));
    context.fail(
      `${pointer}/${key}`,
      `A ${type} widget cannot have "${key}".`,
      `Remove it, or change the type to ${listOf(others)}.`,
      'key',
    );
  }
  if (node.aggregate !== undefined && (node.promql ?? node.dataprime ?? node.query) !== undefined) {
    context.fail(
      `${pointer}/aggregate`,
      '"aggregate" is only for Lucene.',
      'Aggregate inside the query instead.',
      'key',
    );
  }
  if (typeof node.legend === 'string' && keys.includes('legend') && !namesSeries) {
    context.fail(
      `${pointer}/legend`,
      `A ${type} cannot name its series.`,
      'Set legend to true or false, or remove it.',
    );
  }
  return context.problems.length === before;
}

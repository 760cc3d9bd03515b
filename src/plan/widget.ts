import type { Located } from '../dashboard/layout.js';
import type { Widget, WidgetDefinition } from '../dashboard/model.js';
import { compileThresholdLines } from './annotations.js';
import type { Identity, PlanContext } from './context.js';
import { withDefaults } from './defaults.js';
import { withDisplayKeys } from './display-keys.js';
import { traced, withRaw, type Draft } from './draft.js';
import type { PlanWidget } from './format.js';
import { compileLinks, sourceOf } from './links.js';
import { planQuery } from './query.js';
import { templateOf } from './templates.js';
import { keysFit } from './widget-keys.js';
import { compilerOf, formOf, typeOf } from './widget-type.js';
import { isClassicType } from './widgets/index.js';

export function compileWidget(
  widget: Located<PlanWidget>,
  identity: Identity,
  context: PlanContext,
): Draft<Widget> {
  const { node, pointer } = widget;
  const id = context.idOf(widget, identity);
  const definition = keysFit(widget, context)
    ? compileDefinition(widget, identity, context)
    : undefined;
  if (definition && typeOf(node) === 'lineChart') {
    context.annotations.push(...compileThresholdLines(widget, { id, identity }, context));
  }
  context.actions.push(
    ...compileLinks(widget, { source: sourceOf(node), widget: { id, identity } }, context),
  );
  const draft = traced(pointer, {
    id: { value: id },
    title: traced(`${pointer}/title`, node.title),
    description: traced(`${pointer}/description`, node.description),
    definition,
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
  const form = formOf(node, type, context.declared.form);
  const query = planQuery(widget, context);
  const compiled = compilerOf(type, form)?.compile({ widget, query, identity, context });
  if (form === 'dynamic' && compiled) return { dynamic: compiled };
  if (form === 'classic' && isClassicType(type)) {
    const body = compiled ?? (node.raw?.definition ? templateOf(type) : undefined);
    const usual = body && withDefaults<object>(body, type, node, context);
    if (usual) return { [type]: withDisplayKeys<object>(usual, type, widget) };
  }

  if (type === 'markdown') context.fail(pointer, `This ${type} widget has no text.`, 'Add text.');
  else
    context.fail(pointer, `This ${type} has no query.`, 'Add promql, dataprime, lucene or query.');
  return undefined;
}

import { located, type Located } from '../dashboard/layout.js';
import type { RuleOverride } from '../dashboard/loaded.js';
import type { RepetitiveVar, Row, Section } from '../dashboard/model.js';
import { validateDashboard } from '../dashboard/validate.js';
import { variablesOf } from '../dashboard/variables.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import { didYouMean, listOf } from '../util/words.js';
import { listAt, type Identity, type PlanContext } from './context.js';
import { traced, withRaw, type Draft } from './draft.js';
import type { PlanRow, PlanSection, PlanWidget } from './format.js';
import type { KeyedWidget } from './shared-key.js';
import { perRow } from './widget-type.js';
import { compileWidget } from './widget.js';

export const ROW_HEIGHT = 19;

interface LaidOutRow extends Located<Omit<PlanRow, 'widgets'>> {
  widgets: Located<PlanWidget>[];
}

/** `origin` leads into the plan. */
type Ignore = RuleOverride & { origin: Pointer };

const keyOf = ({ key, title }: PlanWidget): string => key ?? title ?? '';

export function compileSections(
  sections: PlanSection[],
  context: PlanContext,
): { sections: Draft<Section>[]; overrides: Ignore[]; widgets: KeyedWidget[] } {
  const laidOut = located(sections, '/sections').map((section) => ({
    section,
    rows: rowsOf(section),
  }));
  const uses = new Map<string, number>();
  for (const { node } of laidOut.flatMap(({ rows }) => rows.flatMap(({ widgets }) => widgets))) {
    uses.set(keyOf(node), (uses.get(keyOf(node)) ?? 0) + 1);
  }
  const overrides: Ignore[] = [];
  const keyed: KeyedWidget[] = [];

  function compileRow(
    row: LaidOutRow,
    index: number,
    section: Identity,
    output: Pointer,
  ): Draft<Row> {
    const draft = traced(row.pointer, {
      id: { value: context.idOf(row, ['row', JSON.stringify(section), index]) },
      appearance: { height: traced(`${row.pointer}/height`, row.node.height) ?? ROW_HEIGHT },
      widgets: row.widgets.map((widget, position) => {
        const key = keyOf(widget.node);
        const pointer = `${output}/rows/${index}/widgets/${position}`;
        overrides.push(...overridesOf(widget, pointer));
        keyed.push({ node: widget.node, key, origin: widget.pointer, pointer });
        const identity =
          uses.get(key) === 1 ? ['widget', key] : ['widget', key, JSON.stringify(section)];
        return compileWidget(widget, context.claim(identity), context);
      }),
    });
    return withRaw<Row>(draft, row.node.raw, row.pointer);
  }

  const drafts = laidOut.map(({ section, rows }, position) => {
    const { node, pointer } = section;
    const identity = context.claim(['section', node.key ?? node.name ?? '']);
    const draft = traced(pointer, {
      id: { value: context.idOf(section, identity) },
      options: optionsOf(section, context),
      rows: rows.map((row, index) =>
        compileRow(row, index, identity, `/layout/sections/${position}`),
      ),
    });
    return withRaw<Section>(draft, node.raw, pointer);
  });
  return { sections: drafts, overrides, widgets: keyed };
}

function optionsOf(
  { node, pointer }: Located<PlanSection>,
  context: PlanContext,
): Draft<Section['options']> {
  if (node.name === undefined) {
    if (node.collapsed || node.description || node.repeat)
      context.fail(
        pointer,
        'A section without a name has no heading to collapse, describe or repeat.',
        'Add name.',
      );
    return node.internal ? { internal: {} } : undefined;
  }
  return {
    custom: {
      name: traced(`${pointer}/name`, node.name),
      description: traced(`${pointer}/description`, node.description),
      collapsed: traced(`${pointer}/collapsed`, node.collapsed ?? false),
      color: { predefined: 'SECTION_PREDEFINED_COLOR_UNSPECIFIED' },
      repetitiveVar: repeatOf({ node, pointer }, context),
    },
  };
}

function repeatOf(
  { node: { repeat }, pointer }: Located<PlanSection>,
  context: PlanContext,
): Draft<RepetitiveVar> | undefined {
  if (repeat === undefined) return undefined;
  const { variables = {}, raw } = context.declared;
  const inRaw = variablesOf(validateDashboard(raw ?? {}).dashboard).map(({ name }) => name);
  const names = [...Object.keys(variables), ...inRaw];
  const name = repeat.replace(/^\$\{(.*)\}$/, '$1');
  if (!names.includes(name)) {
    const choices =
      names.length > 0 ? `Use ${listOf(names)}.` : 'Declare it under variables, with multi: true.';
    context.fail(
      `${pointer}/repeat`,
      `There is no variable "${name}" to repeat this section for.`,
      didYouMean(name, names) ?? choices,
    );
  }
  return { name: traced(`${pointer}/repeat`, name) };
}

/** The rows as written, or the widgets in order: four gauges or two charts to a row, and tables and text alone. */
export function rowsOf({ node, pointer }: Located<PlanSection>): LaidOutRow[] {
  if (node.rows) {
    return located(node.rows, `${pointer}/rows`).map((row) => ({
      ...row,
      widgets: located(row.node.widgets, `${row.pointer}/widgets`),
    }));
  }
  const rows: LaidOutRow[] = [];
  for (const widget of located(node.widgets, `${pointer}/widgets`)) {
    const row = rows.at(-1);
    const capacity = perRow(widget.node);
    if (
      row &&
      row.widgets.length < capacity &&
      row.widgets.every((other) => perRow(other.node) === capacity)
    )
      row.widgets.push(widget);
    else rows.push({ node: {}, pointer: widget.pointer, widgets: [widget] });
  }
  return rows;
}

function overridesOf(
  { node: { ignore = [] }, pointer }: Located<PlanWidget>,
  scope: Pointer,
): Ignore[] {
  const at = `${pointer}/ignore`;
  if (typeof ignore === 'string' || Array.isArray(ignore)) {
    return listAt(ignore, at).map(({ node: rule, pointer: origin }) => ({
      scope,
      rule,
      level: 'off',
      origin,
    }));
  }
  return Object.entries(ignore).map(([rule, level]) => ({
    scope,
    rule,
    level,
    origin: childPointer(at, rule),
  }));
}

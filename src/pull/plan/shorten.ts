import { isDeepStrictEqual } from 'node:util';
import { at, type JsonObject } from '../../util/json.js';
import type { Plan, PlanSection, PlanWidget } from '../../plan/format.js';
import { typeOf } from '../../plan/widget-type.js';
import { tryPlan } from './trial.js';

/** The plan in its short forms, wherever they build to the same lean dashboard. */
export function shortened(plan: Plan, target: JsonObject): Plan {
  const sections = plan.sections.map((section) =>
    section.rows
      ? {
          ...section,
          rows: section.rows.map((row) => ({
            ...row,
            widgets: row.widgets.map(withPlainColors).map(withQueryInline).map(withoutImpliedType),
          })),
        }
      : section,
  );
  const flowing = sections.map(withoutRows);
  const { built } = tryPlan({ ...plan, sections: flowing });
  const isSame = (index: number): boolean =>
    isDeepStrictEqual(
      at(built, 'layout', 'sections', index),
      at(target, 'layout', 'sections', index),
    );
  const variables = Object.entries(plan.variables ?? {}).map(([name, variable]) => {
    const isList = !Array.isArray(variable) && Object.keys(variable).length === 1;
    return [name, (isList && variable.values) || variable] as const;
  });
  return {
    ...plan,
    ...(plan.variables && { variables: Object.fromEntries(variables) }),
    sections: sections.map((section, index) => (isSame(index) && flowing[index]) || section),
  };
}

function withPlainColors(widget: PlanWidget): PlanWidget {
  if (!widget.thresholds) return widget;
  const bands = Object.entries(widget.thresholds).map(([start, band]) => {
    const isPlain = typeof band !== 'string' && Object.keys(band).length === 1;
    return [start, isPlain ? band.color : band] as const;
  });
  return { ...widget, thresholds: Object.fromEntries(bands) };
}

function withQueryInline(widget: PlanWidget): PlanWidget {
  const { queries: [query, ...others] = [], raw, ...rest } = widget;
  // Bars with `queries` are another visualization.
  if (widget.type !== 'lineChart') return widget;
  if (!query || others.length > 0 || ['id', 'name', 'raw'].some((key) => key in query))
    return widget;
  return 'legend' in query && 'legend' in widget
    ? widget
    : { ...rest, ...query, ...(raw && { raw }) };
}

function withoutImpliedType(widget: PlanWidget): PlanWidget {
  const { type, ...rest } = widget;
  return typeOf(rest) === type ? rest : widget;
}

function withoutRows(section: PlanSection): PlanSection {
  const { rows, ...rest } = section;
  const isPlain = rows?.every((row) => Object.keys(row).length === 1);
  return rows && isPlain ? { ...rest, widgets: rows.flatMap(({ widgets }) => widgets) } : section;
}

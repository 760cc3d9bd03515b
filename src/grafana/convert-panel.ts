import type { PlanWidget } from '../plan/format.js';
import { metricOf, selectorsOf } from '../promql/ast.js';
import { dataWidgets, type PanelScope } from './data-widgets.js';
import { attempt, Unconvertible, type Grade } from './grades.js';
import { clipped, LONGEST } from './lengths.js';
import { linksOf } from './links.js';
import type { Panel } from './model.js';
import { placeholder, textWidget } from './panels/text.js';
import { parsed } from './promql/respell.js';
import { requireSound } from './trial.js';
import { respellText } from './variables/text.js';
import type { Scope } from './variables/variable.js';

export interface ConvertedPanel {
  panel: Panel;
  grade: Grade;
  notes: string[];
  widgets: PlanWidget[];
}

export function convertPanel(panel: Panel, scope: PanelScope): ConvertedPanel {
  const widgets = attempt(() => {
    const parts = panel.type === 'text' ? [textWidget(panel, scope)] : dataWidgets(panel, scope);
    // What the panel says of itself goes on its first widget.
    const bare = { ...panel, description: undefined, links: [] };
    const whole = parts.map((part, index) => headed(part, index === 0 ? panel : bare, scope));
    requireSound({ variables: scope.variables.pickers(), sections: [{ widgets: whole }] });
    return whole;
  });
  if (!(widgets instanceof Unconvertible))
    return { panel, grade: scope.notes.grade, notes: scope.notes.sentences, widgets };
  const notes = [widgets.message];
  const titled = { ...panel, title: panel.title || 'Not imported' };
  const standIn = headed(placeholder(panel, panel.targets, notes), titled, scope);
  return { panel, grade: 'none', notes, widgets: [standIn] };
}

function headed({ title: part, ...widget }: PlanWidget, panel: Panel, scope: Scope): PlanWidget {
  const title = [respellText(panel.title, scope).trim(), part].filter(Boolean).join(': ');
  const description = panel.description?.replaceAll('\r\n', '\n').trim();
  const links = widget.text === undefined ? linksOf(panel.links, scope) : [];
  return {
    title: clipped(title || standInTitle(widget)),
    description: description ? clipped(respellText(description, scope)) : undefined,
    ...widget,
    text: widget.text && clipped(widget.text, LONGEST.markdown),
    links: links.length > 0 ? links : undefined,
  };
}

/** The report names each widget, so each needs a title. */
function standInTitle(widget: PlanWidget): string {
  const { promql, text } = { ...widget.queries?.[0], ...widget };
  const [selector] = promql ? selectorsOf(parsed(promql)) : [];
  return (selector && metricOf(selector)?.text) ?? (text === undefined ? 'Untitled' : 'Note');
}

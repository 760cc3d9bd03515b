import { deriveInstanceId } from '../dashboard/ids.js';
import type { Plan } from '../plan/format.js';
import { planText } from '../plan/plan-text.js';
import { convertDashboard } from './convert-dashboard.js';
import type { ConvertedPanel } from './convert-panel.js';
import type { Grade } from './grades.js';
import type { GrafanaDashboard } from './model.js';
import { withoutUndefined } from './trial.js';

export interface PanelReport {
  title: string;
  type: string;
  grade: Grade;
  /** The titles of the widgets that it became. */
  widgets: string[];
  notes: string[];
}

export interface Imported {
  id: string;
  name: string;
  /** The plan. */
  text: string;
  panels: PanelReport[];
  /** What was lost outside the panels. */
  notes: string[];
}

/** Frozen: another id would give each dashboard that is imported again a twin. */
export const idOf = ({ uid, title }: GrafanaDashboard, ...rest: string[]): string =>
  deriveInstanceId('grafana', [...(uid ? ['uid', uid] : ['title', title]), ...rest]);

export function importDashboard(
  dashboard: GrafanaDashboard,
  { id = idOf(dashboard), folder }: { id?: string; folder?: string } = {},
): Imported {
  const { plan, panels } = convertDashboard(dashboard, { id, folder });
  const text = planText(withoutUndefined(plan), commentsFor(plan, panels), 'compact');
  return { id, name: plan.name, text, panels: panels.map(reportOf), notes: plan.assumptions ?? [] };
}

/** Each panel's notes stand above its first widget. */
function commentsFor({ sections }: Plan, panels: ConvertedPanel[]): Record<string, string> {
  const byWidget = new Map(panels.map((panel) => [panel.widgets[0], panel]));
  const comments: Record<string, string> = {
    defaults: "Coralogix's usual limits would hide series and small numbers that Grafana showed.",
  };
  for (const [place, section] of sections.entries()) {
    for (const [index, { widgets = [] }] of (section.rows ?? [section]).entries()) {
      const holder = `/sections/${place}${section.rows ? `/rows/${index}` : ''}`;
      for (const [position, widget] of widgets.entries()) {
        const { grade, notes = [] } = byWidget.get(widget) ?? {};
        if (notes.length > 0)
          comments[`${holder}/widgets/${position}`] = `${grade}: ${notes.join('\n')}`;
      }
    }
  }
  return comments;
}

function reportOf({ panel, grade, widgets, notes }: ConvertedPanel): PanelReport {
  const titles = widgets.map(({ title = '' }) => title);
  return { title: panel.title, type: panel.writtenType, grade, widgets: titles, notes };
}

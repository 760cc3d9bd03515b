import type { PlanSection, PlanWidget } from '../../plan/format.js';
import { escapeParameters } from '../../plan/plan-text.js';
import { instancesOf } from '../../plan/reuse/instances.js';
import { plain } from '../../plan/reuse/tree.js';
import { parseJsonDocument } from '../../source/documents/json-document.js';
import { TextFile } from '../../source/files/text-file.js';
import { isObject } from '../../util/json.js';
import type { Fit } from './fit.js';

export interface RecipeWidgetIn {
  widget: PlanWidget;
  section: Pick<PlanSection, 'name' | 'collapsed'>;
}

/** A recipe's widgets as `use` would give them, in order. */
export function widgetsOf(fit: Pick<Fit, 'use' | 'with'>): RecipeWidgetIn[] {
  const text = escapeParameters(JSON.stringify({ sections: [{ use: fit.use, with: fit.with }] }));
  const [instance] = instancesOf(parseJsonDocument(new TextFile('scaffold', text)), {});
  const { sections } = (instance ? plain(instance.root) : { sections: [] }) as {
    sections: PlanSection[];
  };
  return sections.flatMap(({ name, collapsed, widgets, rows = [] }) =>
    (widgets ?? rows.flatMap((row) => row.widgets)).map((widget) => ({
      widget: withoutDefaults(widget),
      section: { name, collapsed },
    })),
  );
}

/** A parameter that was left at its default leaves keys that say nothing. */
function withoutDefaults(widget: PlanWidget): PlanWidget {
  const says = ([key, value]: [string, unknown]): boolean =>
    !(key === 'tier' && value === 'frequent') &&
    !(isObject(value) && Object.keys(value).length === 0);
  return Object.fromEntries(Object.entries(widget).filter(says));
}

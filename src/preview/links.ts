import { dashboardUrl } from '../coralogix/console.js';
import type { DashboardAction, Widget } from '../dashboard/model.js';
import { CxError } from '../source/findings/errors.js';
import { bind } from '../viewer/fill.js';
import { fillTemplate, labelsInTemplate } from '../viewer/naming.js';
import { optionsFrom } from '../viewer/options.js';
import type { Viewer } from '../viewer/viewer.js';
import type { Link } from './view.js';

type Target = Omit<Link, 'title'>;

/** The links of one widget, or else those of the dashboard itself. `viewer` may be in a copy of its section. */
export function linksOf(viewer: Viewer, widget?: Widget): Promise<Link[]> {
  const isOurs = ({ widgetId }: DashboardAction): boolean =>
    widgetId ? widgetId === widget?.id?.value : !widget;
  const links = (viewer.dashboard.actions ?? []).filter(isOurs).map(async (action) => {
    const target = await targetOf(viewer, action).catch((error: unknown) => {
      if (!(error instanceof CxError)) throw error;
      return { hint: error.message };
    });
    return { title: action.name || 'Link', ...target };
  });
  return Promise.all(links);
}

async function targetOf(viewer: Viewer, { definition = {} }: DashboardAction): Promise<Target> {
  const id = definition.goToDashboardAction?.dashboardId;
  if (id) {
    const url = await dashboardUrl(viewer.client, id);
    return { url, hint: url ?? `Opens the dashboard ${id}, whose address is not known here.` };
  }
  const written = definition.customAction?.url ?? '';
  // Any other scheme could run code in the page.
  if (!/^https?:\/\//i.test(written))
    return { hint: `This is not an http or https address: ${written}` };
  const values = new Map<string, string>();
  for (const name of labelsInTemplate(written)) {
    const value = await valueOf(viewer, name);
    if (value === undefined) return { hint: `This link needs one value for ${name}: ${written}` };
    values.set(name, value);
  }
  const url = fillTemplate(written, (name) => encodeURIComponent(values.get(name) ?? ''));
  return { url, hint: url };
}

async function valueOf(viewer: Viewer, name: string): Promise<string | undefined> {
  if (viewer.copy?.name === name) return viewer.copy.value;
  const variable = viewer.variables.find((each) => each.name === name);
  const binding = variable && (await bind(viewer, variable, optionsFrom(viewer), true));
  return binding?.values.length === 1 ? binding.values[0] : undefined;
}

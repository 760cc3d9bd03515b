import type { DynamicQueryDefinition, WidgetsDynamic } from '../../dashboard/model.js';
import type { Answer } from '../answer.js';
import { FieldError } from './result.js';

type Named = Pick<DynamicQueryDefinition, 'id' | 'name'>;

/** Empty for the older form, a single `query`. */
export function definitionFor(widget: { queryDefinitions?: Named[] }, { site }: Answer): Named {
  const index = /\/queryDefinitions\/(\d+)\//.exec(site.pointer)?.[1];
  return widget.queryDefinitions?.[Number(index)] ?? {};
}

/** The settings that name this query by its id. With no settings at all, Coralogix picks the fields. */
export function settingsFor<Settings extends { queryId?: string }>(
  widget: WidgetsDynamic,
  answer: Answer,
  all: Settings[] = [],
): Settings | undefined {
  const { id } = definitionFor(widget, answer);
  if (all.length === 0 || id === undefined) return all[0];
  const settings = all.find(({ queryId }) => queryId === id);
  if (settings) return settings;
  throw new FieldError(`No queryId in the visualization names the query "${id}".`);
}

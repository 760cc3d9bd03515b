import type { WidgetDefinition } from '../dashboard/model.js';
import { readPackageJson } from '../util/package.js';
import type { ClassicType } from './format.js';

const templates = new Map<ClassicType, unknown>();

/** The JSON that a widget of this type starts from. It is shared, so it must not be changed. */
export function templateOf<Type extends ClassicType>(
  type: Type,
): NonNullable<WidgetDefinition[Type]> {
  if (!templates.has(type)) templates.set(type, readPackageJson(`templates/widgets/${type}.json`));
  return templates.get(type) as NonNullable<WidgetDefinition[Type]>;
}

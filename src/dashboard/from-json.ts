import type { FixFor } from '../source/findings/finding.js';
import { fixIn, subDocument, type Document } from '../source/documents/document.js';
import { isObject, type JsonObject } from '../util/json.js';
import { LimitError, LIMITS } from '../source/files/limits.js';
import { canonicalize } from './canonical.js';
import type { LoadedDashboard } from './loaded.js';
import { dashboardSchema } from './schema.js';
import { validateDashboard } from './validate.js';

/** Reads a bare dashboard, or any object with a `dashboard` key, such as the output of `dashboards get`. */
export function dashboardFromJson(outer: Document): LoadedDashboard {
  const inner = isObject(outer.value) ? outer.value.dashboard : undefined;
  const document = isObject(inner) ? subDocument(outer, '/dashboard', inner) : outer;
  // $schema is for editors; the server would refuse it.
  const { $schema, ...written } = document.value as JsonObject;
  if (partsIn(written) > LIMITS.dashboardParts.most)
    throw new LimitError(document.file, LIMITS.dashboardParts);
  // The schema allows only the canonical spelling, so a dashboard that meets it needs no second look.
  const isValid = dashboardSchema.isSurelyValid(written);
  const wire = isValid ? written : canonicalize(written);
  const { dashboard, problems } = isValid
    ? { dashboard: wire, problems: [] }
    : validateDashboard(wire);
  const fixFor: FixFor = (pointer, change) => fixIn(document, pointer, change);
  return {
    file: document.file,
    format: 'json',
    wire,
    dashboard,
    problems,
    locate: (pointer, target) => document.file.place(document.spanOf(pointer, target)),
    fixFor,
    mend: fixFor,
    overrides: [],
    assumptions: [],
    settings: {},
  };
}

/** Sections, rows and widgets, and the items of the top-level lists. The shape is not yet known to be sound. */
function partsIn(dashboard: JsonObject): number {
  const listAt = (node: unknown, key: string): unknown[] =>
    isObject(node) && Array.isArray(node[key]) ? node[key] : [];
  let count = 0;
  for (const key in dashboard) count += listAt(dashboard, key).length;
  for (const section of listAt(dashboard.layout, 'sections')) {
    count++;
    for (const row of listAt(section, 'rows')) count += 1 + listAt(row, 'widgets').length;
  }
  return count;
}

import { canonicalize } from '../dashboard/canonical.js';
import { DASHBOARD_ID_LENGTH } from '../dashboard/ids.js';
import { located, rowsOf, sectionsOf, widgetsOf } from '../dashboard/layout.js';
import type { Dashboard } from '../dashboard/model.js';
import { dashboardSchema } from '../dashboard/schema.js';
import { isObject, type JsonObject } from '../util/json.js';
import { segmentsOf, type Pointer } from '../util/pointer.js';
import { Refusal } from './route.js';

// What Coralogix refuses on a write: structure, and nothing about queries or variables.

export function requireDashboardId(id: string): string {
  if (id.length === DASHBOARD_ID_LENGTH) return id;
  throw new Refusal(400, `dashboard_id is not ${DASHBOARD_ID_LENGTH} characters length`);
}

const dotted = (pointer: Pointer): string =>
  pointer
    .slice(1)
    .replace(/\/(\d+)/g, '[$1]')
    .replaceAll('/', '.');

/** Reads a dashboard as protobuf JSON does: any spelling, but no unknown key and no wrong type. */
export function decodeDashboard(written: unknown): JsonObject & Dashboard {
  if (!isObject(written)) throw new Refusal(400, 'dashboard not found');
  const wire = canonicalize(written as JsonObject);
  for (const { keyword, instancePath, params } of dashboardSchema.validate(wire)) {
    const key = segmentsOf(instancePath).at(-1);
    if (keyword === 'additionalProperties') {
      throw new Refusal(
        400,
        `proto: unknown field "${String(params.additionalProperty)}" in ${dotted(instancePath) || 'dashboard'}`,
      );
    }
    if (keyword === 'not') {
      throw new Refusal(
        400,
        `proto: error parsing "${key}", oneof in ${dotted(instancePath)} is already set`,
      );
    }
    if (keyword === 'type' || keyword === 'enum') {
      throw new Refusal(400, `proto: invalid value for field ${dotted(instancePath)}`);
    }
  }
  return wire;
}

export function admit(dashboard: Dashboard): void {
  if (dashboard.id !== undefined) requireDashboardId(dashboard.id);
  if (!dashboard.name) throw new Refusal(400, 'dashboard name cannot be empty');
  if (!dashboard.layout) throw new Refusal(400, 'dashboard layout not found');
  if (dashboard.folderId && dashboard.folderPath) {
    throw new Refusal(400, 'proto: error parsing "folderPath", oneof folder is already set');
  }
  const parts = {
    section: sectionsOf(dashboard),
    row: rowsOf(dashboard),
    widget: widgetsOf(dashboard),
  };
  for (const [noun, list] of Object.entries(parts)) {
    const bare = list.find(({ node }) => !node.id?.value);
    if (bare) throw new Refusal(400, `${dotted(bare.pointer)}: ${noun} id is required`);
  }
  const constant = located(dashboard.variables, '/variables').find(
    ({ node }) => node.definition?.constant,
  );
  if (constant) {
    throw new Refusal(400, `${dotted(constant.pointer)}: constant variables are not supported`);
  }
}

import { unpackedText } from '../../source/files/gzip.js';
import { LIMITS } from '../../source/files/limits.js';
import { TextFile } from '../../source/files/text-file.js';
import { CxError, FindingsError } from '../../source/findings/errors.js';
import { asObject, at, stringOr, type Json, type JsonObject } from '../../util/json.js';
import { valuesIn } from './documents.js';
import { listIn } from './values.js';

/** A dashboard's JSON, or why one that a file names cannot be had. */
export type Found = { json: JsonObject; error?: never } | { json?: never; error: CxError };

/** The keys with which the operator's resource names a dashboard that is somewhere else. */
const ELSEWHERE = ['url', 'grafanaCom', 'configMapRef', 'jsonnet', 'jsonnetLib', 'oci'];

/** The dashboards in a file's documents, whatever wraps them. */
export function dashboardsIn(documents: Json[]): Found[] {
  const all = listIn(documents).flatMap((each) => (each.items ? listIn(each.items) : [each]));
  return all.flatMap((document) => unwrapped(document, all));
}

function unwrapped(document: JsonObject, siblings: JsonObject[] = []): Found[] {
  const spec = asObject(document.spec);
  if (document.kind === 'ConfigMap') return inConfigMap(document);
  if (document.kind === 'GrafanaDashboard') return inResource(document, siblings);
  if (spec && isDashboard(spec))
    return [{ json: { uid: at(document, 'metadata', 'name') ?? null, ...spec } }];
  const reply = asObject(document.dashboard);
  if (reply) return unwrapped(reply);
  if (isDashboard(document)) return [{ json: document }];
  // A mixin renders its dashboards as one object, by their file names.
  const files = Object.entries(document).filter(([name]) => name.endsWith('.json'));
  return listIn(files.map(([, json]) => json)).flatMap((each) => unwrapped(each));
}

export const isV2 = (json: JsonObject): boolean =>
  asObject(json.elements) !== undefined && asObject(json.layout) !== undefined;

function isDashboard(json: JsonObject): boolean {
  if (isV2(json)) return true;
  const isTitled = 'title' in json || 'uid' in json || 'schemaVersion' in json;
  if (Array.isArray(json.panels)) return isTitled || listIn(json.panels).some(isPanel);
  if (Array.isArray(json.rows) && listIn(json.rows).some((row) => row.panels)) return true;
  return 'title' in json && 'schemaVersion' in json;
}

const isPanel = (json: JsonObject): boolean => 'targets' in json || 'gridPos' in json;

function inConfigMap(configMap: JsonObject): Found[] {
  return Object.entries(asObject(configMap.data) ?? {}).flatMap(([key, text]) => {
    const mayBeOne = typeof text === 'string' && /^\s*\{[^]*"(panels|rows|elements)"/.test(text);
    return mayBeOne ? inText(`${key} in the ConfigMap ${nameOf(configMap)}`, text) : [];
  });
}

function inResource(resource: JsonObject, siblings: JsonObject[]): Found[] {
  const spec = asObject(resource.spec) ?? {};
  const place = `the GrafanaDashboard ${nameOf(resource)}`;
  const packed = stringOr(spec.gzipJson);
  const text = stringOr(spec.json) ?? (packed && unpackedText(packed));
  if (text) {
    const found = inText(place, text);
    return found.length > 0 ? found : refusal(`The JSON of ${place} is not a dashboard.`);
  }
  if (packed) {
    return refusal(
      `The gzipJson of ${place} is not gzip in base64, or unpacks past the limit of ${LIMITS.fileBytes.name}.`,
    );
  }
  const wanted = at(spec, 'configMapRef', 'name');
  // That ConfigMap is imported in its own right.
  if (siblings.some((each) => each.kind === 'ConfigMap' && nameOf(each) === wanted)) return [];
  const key = ELSEWHERE.find((each) => spec[each]);
  const cause = key ? `only names its dashboard, in spec.${key}` : 'holds no dashboard';
  return refusal(
    `The GrafanaDashboard ${nameOf(resource)} ${cause}.`,
    "Import fetches nothing. Save the dashboard's JSON to a file, and import that.",
  );
}

function inText(place: string, text: string): Found[] {
  try {
    return listIn(valuesIn(new TextFile('dashboard.json', text))).flatMap((each) =>
      unwrapped(each),
    );
  } catch (error) {
    if (!(error instanceof FindingsError)) throw error;
    const [{ line = 1, message = '', help } = {}] = error.findings;
    return refusal(`Line ${line} of ${place} cannot be read. ${message}`, help);
  }
}

const nameOf = (resource: JsonObject): string =>
  stringOr(at(resource, 'metadata', 'name')) ?? 'without a name';

const refusal = (message: string, help = 'Export the dashboard from Grafana again.'): Found[] => [
  { error: new CxError('invalid', 'not-grafana', message, help) },
];

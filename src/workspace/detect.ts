import { piecesOf } from '../source/files/read-bytes.js';
import { isObject, objectsIn, stringOr } from '../util/json.js';

// A folder holds other tools' files too. These tell ours from theirs without parsing.

const MENTIONS_DASHBOARD_KEYS =
  /\b(sections|widgets|layout|relativeTimeFrame|variablesV2)["']?\s*:|"id": *"[\w-]{21}"|coralogix\.com\/v\d/;

/** A file that has every mark of one line has the shape of a dashboard or a plan, and not just a word in common. */
const SHAPES = [
  [/\blayout["']?\s*:\s*(\{\s*)?["']?sections\b/],
  [/\bsections["']?\s*:\s*[-[#&]/, /\bwidgets["']?\s*:\s*[-[#&*]/],
  [/^version: *1\s/m, /^sections:/m],
  [/\bapiVersion["']?: *["']?coralogix\.com\//, /\bkind["']?: *["']?Dashboard\b/],
];

/** From here on, a stray `layout` key is likely in any data, and parsing to find out is slow. */
const LARGE = 256 * 1024;
const OVERLAP = 1024;

export const mayBeOurs = (text: string): boolean =>
  text.length > LARGE ? hasOurShape([text]) : MENTIONS_DASHBOARD_KEYS.test(text);

export function hasOurShape(pieces: Iterable<string>): boolean {
  const found = new Set<RegExp>();
  let tail = '';
  for (const piece of pieces) {
    const text = tail + piece;
    for (const mark of SHAPES.flat()) if (!found.has(mark) && mark.test(text)) found.add(mark);
    if (SHAPES.some((marks) => marks.every((mark) => found.has(mark)))) return true;
    tail = text.slice(-OVERLAP);
  }
  return false;
}

/** For a file that is too large to hold. The marks are ASCII, so dropping zero bytes is decoding enough for UTF-16. */
export function fileHasOurShape(path: string): boolean {
  function* texts(): Generator<string> {
    for (const piece of piecesOf(path)) yield piece.toString('latin1').replaceAll('\0', '');
  }
  return hasOurShape(texts());
}

export const TEST_FILE = /\.test\.ya?ml$/i;

/** Such as the plan for a test environment. */
export const isPlanNamedLikeTests = ({ text }: { text: string }): boolean =>
  /^(sections|layout):/m.test(text);

/** Whether a parsed document is a Grafana dashboard, or holds one. */
export function isGrafana(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { apiVersion, kind, dashboard, data, items, layout, elements, panels, rows } = value;
  if (kind === 'GrafanaDashboard' || stringOr(apiVersion)?.startsWith('dashboard.grafana.app/'))
    return true;
  if (kind === 'ConfigMap' && isObject(data))
    return Object.values(data).some((text) => stringOr(text)?.includes('"panels"'));
  if (typeof kind === 'string') return [value.spec, ...objectsIn(items)].some(isGrafana);
  if (isObject(dashboard)) return isGrafana(dashboard);
  // A mixin renders its dashboards under their file names.
  if (Object.keys(value).some((key) => key.endsWith('.json') && isGrafana(value[key]))) return true;
  if (isObject(layout)) return isObject(elements) && 'kind' in layout;
  return (
    Array.isArray(panels) || 'schemaVersion' in value || objectsIn(rows).some((row) => row.panels)
  );
}

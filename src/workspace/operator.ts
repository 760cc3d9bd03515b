import { dashboardFromJson } from '../dashboard/from-json.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import type { Document } from '../source/documents/document.js';
import { parseJsonWithinLimits } from '../source/documents/json-limits.js';
import { unpackedText } from '../source/files/gzip.js';
import { LIMITS } from '../source/files/limits.js';
import { TextFile } from '../source/files/text-file.js';
import { FindingsError } from '../source/findings/errors.js';
import { toFinding, type Span } from '../source/findings/finding.js';
import { isObject, stringOr } from '../util/json.js';
import type { Pointer } from '../util/pointer.js';

// The `Dashboard` resource of Coralogix's Kubernetes operator holds a dashboard's JSON as text.

export const isKubernetesResource = (value: unknown): boolean =>
  isObject(value) && typeof value.apiVersion === 'string' && typeof value.kind === 'string';

export const isOperatorResource = (value: unknown): boolean =>
  isObject(value) &&
  value.kind === 'Dashboard' &&
  (stringOr(value.apiVersion)?.startsWith('coralogix.com/') ?? false);

export const holdsDashboard = (value: unknown): boolean =>
  isOperatorResource(value) && (textIn(value, 'json') ?? textIn(value, 'gzipJson')) !== undefined;

const textIn = (resource: unknown, key: string): string | undefined =>
  isObject(resource) && isObject(resource.spec) ? stringOr(resource.spec[key]) : undefined;

export function dashboardFromResource(resource: Document): LoadedDashboard {
  return { ...dashboardFromJson(documentIn(resource)), isOperatorResource: true };
}

function documentIn(resource: Document): Document {
  const json = textIn(resource.value, 'json');
  if (json !== undefined)
    return embedded(resource, json, (span) => resource.spanOf('/spec/json', span));
  const packed = textIn(resource.value, 'gzipJson');
  if (packed !== undefined) {
    const key = resource.spanOf('/spec/gzipJson', 'key');
    return embedded(resource, unpacked(resource, packed), () => key);
  }
  throw refusal(
    resource,
    '/spec',
    'This resource does not hold its dashboard as text.',
    'Give it spec.json or spec.gzipJson. For a configMapRef, name the JSON file itself.',
  );
}

function unpacked(resource: Document, base64: string): string {
  const text = unpackedText(base64);
  if (text !== undefined) return text;
  throw refusal(
    resource,
    '/spec/gzipJson',
    `This is not gzip in base64, or it unpacks past the limit of ${LIMITS.fileBytes.name}.`,
    'Make it with: gzip -c dashboard.json | base64',
  );
}

/** JSON inside another document. It offers no fixes, as they would need escaping twice. */
function embedded(outer: Document, text: string, outerSpan: (span: Span) => Span): Document {
  const file = new TextFile(outer.file.name, text);
  const inner = parsed(file, outer.file, outerSpan);
  if (!isObject(inner.value))
    throw refusal(outer, '/spec', 'This JSON is not a dashboard.', 'Give one JSON object.');
  return {
    file: outer.file,
    value: inner.value,
    spanOf: (pointer, target) => outerSpan(inner.spanOf(pointer, target)),
    written: () => undefined,
  };
}

function parsed(file: TextFile, outer: TextFile, outerSpan: (span: Span) => Span): Document {
  try {
    return parseJsonWithinLimits(file);
  } catch (error) {
    if (!(error instanceof FindingsError)) throw error;
    const findings = error.findings.map((finding) => ({
      ...finding,
      ...outer.place(outerSpan(file.span(finding))),
    }));
    throw new FindingsError(findings);
  }
}

function refusal(
  resource: Document,
  pointer: Pointer,
  message: string,
  help: string,
): FindingsError {
  const problem = { rule: 'file/format', level: 'error', pointer: '', message, help } as const;
  const place = resource.file.place(resource.spanOf(pointer, 'key'));
  return new FindingsError([toFinding(problem, () => place)]);
}

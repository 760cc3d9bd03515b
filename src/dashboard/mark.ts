import { createHash } from 'node:crypto';
import type { JsonObject } from '../source/json.js';
import { essenceOf } from './essence.js';

/** The last line of a deployed dashboard's description, which stands in for a state file. Its format is frozen. */
export interface Mark {
  owner: string;
  /** The file, from the root of its project. */
  source: string;
  /** Of what was written. */
  digest: string;
  /** A digest of the `--set` values that made it, if any did. */
  set?: string;
  /** For an adopted dashboard, the id that its plan builds to. */
  plan?: string;
  /** A digest of the folder's path, if the plan names one. */
  in?: string;
}

/** A person may have typed before or after it. */
const LINE = /\n?\[cx-dashboards((?: \w+=[^\s\]]*)+ digest=[\da-f]{16})\]/;

const hash = (value: unknown, length: number): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, length);

/** The web app's copy of a dashboard has its description too. A digest starts with its own dashboard's seal. */
const sealOf = (id: unknown): string => hash(id, 4);

/** The folder is left out, as a plan need not name one; so are the ids of queries, which the server may make up. */
export function digestOf(dashboard: JsonObject): string {
  const { folderId, folderPath, ...content } = essenceOf(withoutMark(dashboard));
  const text = JSON.stringify(content, (key, value: unknown) =>
    key === 'queryDefinitions' && Array.isArray(value)
      ? value.map((query: object) => ({ ...query, id: undefined }))
      : value,
  );
  return sealOf(dashboard.id) + hash(text, 12);
}

export const folderDigest = (path: string[]): string => hash(path, 4);

export function settingsDigest(settings: Record<string, string>): string | undefined {
  const entries = Object.entries(settings).sort(([a], [b]) => (a < b ? -1 : 1));
  return entries.length > 0 ? hash(entries, 8) : undefined;
}

export function markOf({ id, description }: Record<string, unknown>): Mark | undefined {
  const written = typeof description === 'string' ? LINE.exec(description)?.[1] : undefined;
  const { owner, source, digest, ...rest } = Object.fromEntries(
    new URLSearchParams(written?.trim().replaceAll(' ', '&')),
  );
  return owner !== undefined && source !== undefined && digest?.startsWith(sealOf(id))
    ? { owner, source, digest, set: rest.set, plan: rest.plan, in: rest.in }
    : undefined;
}

export function withoutMark(dashboard: JsonObject): JsonObject {
  const { description, ...rest } = dashboard;
  if (typeof description !== 'string' || !LINE.test(description)) return dashboard;
  const text = description.replace(LINE, '');
  return text === '' ? rest : { ...dashboard, description: text };
}

export function withMark(dashboard: JsonObject, mark: Omit<Mark, 'digest'>): JsonObject {
  const { owner, source, set, plan } = mark;
  const { description } = withoutMark(dashboard);
  const fields = Object.entries({ owner, source, set, plan, in: mark.in, digest: digestOf(dashboard) }).flatMap(
    ([key, value]) => (value === undefined ? [] : `${key}=${value.replace(/[\s%&+\]]/g, encodeURIComponent)}`),
  );
  const line = `[cx-dashboards ${fields.join(' ')}]`;
  return {
    ...dashboard,
    description: typeof description === 'string' && description !== '' ? `${description}\n${line}` : line,
  };
}

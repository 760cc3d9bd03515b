import { createHash } from 'node:crypto';
import type { JsonObject } from '../util/json.js';
import { withoutBlanks } from './blanks.js';
import { normalize } from './normalize.js';

/** Who deployed a dashboard, and from which file. */
export interface Provenance {
  owner: string;
  /** The address of the git remote, if there is one. */
  repo?: string;
  /** The project's folder in its repository. Marks of the first format have no `root`, `repo` or `bare`. */
  root?: string;
  /** The file, from the root of its project. */
  source: string;
}

/** The last line of a deployed dashboard's description, which stands in for a state file. Its fields are frozen. */
export interface Mark extends Provenance {
  /** Of what was written. */
  digest: string;
  /** Of the same without its blank members, which a server may add or drop. */
  bare?: string;
  /** A digest of the `--set` values that made it, if any did. */
  set?: string;
  /** For an adopted dashboard, the id that its plan builds to. */
  plan?: string;
  /** A digest of the path of the folder that it was deployed to, if one was ever named. */
  in?: string;
}

/** A person may have typed before or after it. */
const LINE = /\n?\[cx-dashboards((?: \w+=[^\s\]]*)+ digest=[\da-f]{16})\]/;

const hash = (value: unknown, length: number): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, length);

/** The web app's copy of a dashboard has its description too. A digest starts with its own dashboard's seal. */
const sealOf = (id: unknown): string => hash(id, 4);

export function digestOf(dashboard: JsonObject): string {
  return sealOf(dashboard.id) + hash(contentText(normalize(withoutMark(dashboard))), 12);
}

export function bareDigestOf(dashboard: JsonObject): string {
  return hash(contentText(withoutBlanks(normalize(withoutMark(dashboard)))), 8);
}

/** The folder is left out, as a plan need not name one; so are the ids of queries, which the server may make up. */
function contentText({ folderId, folderPath, ...content }: JsonObject): string {
  return JSON.stringify(content, (key, value: unknown) =>
    key === 'queryDefinitions' && Array.isArray(value)
      ? value.map((query: object) => ({ ...query, id: undefined }))
      : value,
  );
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
    ? {
        owner,
        repo: rest.repo,
        root: rest.root,
        source,
        set: rest.set,
        plan: rest.plan,
        in: rest.in,
        bare: rest.bare,
        digest,
      }
    : undefined;
}

export function withoutMark(dashboard: JsonObject): JsonObject {
  const { description, ...rest } = dashboard;
  if (typeof description !== 'string' || !LINE.test(description)) return dashboard;
  const text = description.replace(LINE, '');
  return text === '' ? rest : { ...dashboard, description: text };
}

/** Marks a dashboard as written with the content that it has. */
export function withMark(dashboard: JsonObject, mark: Omit<Mark, 'digest' | 'bare'>): JsonObject {
  const bare = mark.root === undefined ? undefined : bareDigestOf(dashboard);
  return withMarkAsIs(dashboard, { ...mark, bare, digest: digestOf(dashboard) });
}

export function withMarkAsIs(dashboard: JsonObject, mark: Mark): JsonObject {
  const { owner, repo, root, source, set, plan, bare, digest } = mark;
  const { description } = withoutMark(dashboard);
  const fields = Object.entries({
    owner,
    repo,
    root,
    source,
    set,
    plan,
    in: mark.in,
    bare,
    digest,
  }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${value.replace(/[\s%&+\]]/g, encodeURIComponent)}`,
  );
  const line = `[cx-dashboards ${fields.join(' ')}]`;
  return {
    ...dashboard,
    description:
      typeof description === 'string' && description !== '' ? `${description}\n${line}` : line,
  };
}

import { ApiError } from '../coralogix/api-error.js';
import { getDashboard, SEE_CATALOG, type StoredDashboard } from '../coralogix/dashboards.js';
import { DASHBOARD_ID_LENGTH } from '../dashboard/ids.js';
import { CxError } from '../source/findings/errors.js';
import { stringOr } from '../util/json.js';
import { didYouMean } from '../util/words.js';
import type { Tenant } from './tenant.js';

export type Directory = Pick<Tenant, 'client' | 'folders' | 'catalog'>;

export interface FoundDashboard {
  id: string;
  stored: StoredDashboard;
}

interface Entry {
  id: string;
  name: string;
  slug?: string;
  /** The name after its folders, as in Shop/Checkout. */
  path: string;
}

const ID = /^[\w-]{21}$/;
const WEB_ADDRESS = /^https?:\/\//i;
/** Older links have this path after a `#`. */
const LINK = /^\S*?\/dashboards\/(?:s\/(?<slug>[\w-]+)|(?<id>[\w-]{21}))(?:[/?#&]|$)/;

/** The dashboard with this id, name, slug or link. A link is only read: its host is never contacted. */
export async function lookUpDashboard(
  directory: Directory,
  reference: string,
): Promise<FoundDashboard> {
  const get = async (id: string): Promise<FoundDashboard> => ({
    id,
    stored: await getDashboard(directory.client, id),
  });
  if (!ID.test(reference)) return get(await idOf(directory, reference));
  try {
    return await get(reference);
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== 'not-found') throw error;
    // A name or a slug can look like an id.
    const entries = await entriesOf(directory).catch(() => []);
    const id = onlyOne(named(entries, reference), reference);
    if (id === undefined || id === reference) throw error;
    return get(id);
  }
}

async function idOf(directory: Directory, reference: string): Promise<string> {
  const link = LINK.exec(reference.trim())?.groups;
  if (link?.id && WEB_ADDRESS.test(reference)) return link.id;

  const entries = await entriesOf(directory);
  const id =
    onlyOne(named(entries, reference), reference) ??
    link?.id ??
    entries.find(({ slug }) => slug !== undefined && slug === link?.slug)?.id;
  if (id !== undefined) return id;
  if (link?.slug) {
    throw new CxError(
      'invalid',
      'not-found',
      `No dashboard has the slug "${link.slug}".`,
      SEE_CATALOG,
    );
  }
  if (WEB_ADDRESS.test(reference)) {
    const help = 'A link to one has /dashboards/ID or /dashboards/s/SLUG in it.';
    throw new CxError(
      'invalid',
      'malformed-id',
      `"${reference}" is not a link to a dashboard.`,
      help,
    );
  }
  // The catalog may lag behind a write, and an id may have any characters.
  if (reference.length === DASHBOARD_ID_LENGTH && !/\s/.test(reference)) return reference;
  const message = `"${reference}" is not a dashboard id, and no dashboard has that name or slug.`;
  const names = entries.map(({ name }) => name);
  const help = [didYouMean(reference, names), SEE_CATALOG].filter(Boolean).join(' ');
  throw new CxError('invalid', 'malformed-id', message, help);
}

async function entriesOf({ catalog, folders }: Directory): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (const row of await catalog()) {
    const name = stringOr(row.name) ?? '';
    const folderId = stringOr(row.folder?.id);
    const { path } = await folders.describe(folderId ? { id: folderId } : undefined);
    const id = stringOr(row.id);
    if (id)
      entries.push({ id, name, slug: stringOr(row.slug_name), path: [...path, name].join('/') });
  }
  return entries;
}

/** An id comes before a name, and the exact spelling before one in another letter case. */
function named(entries: Entry[], reference: string): Entry[] {
  const folded = (text: string): string => text.normalize().trim().toLowerCase();
  const tests: ((entry: Entry) => boolean)[] = [
    ({ id }) => id === reference,
    ({ name, slug, path }) => [name, slug, path].includes(reference),
    ({ name, path }) => [name, path].map(folded).includes(folded(reference)),
  ];
  return tests.map((test) => entries.filter(test)).find(({ length }) => length > 0) ?? [];
}

function onlyOne(matches: Entry[], reference: string): string | undefined {
  if (matches.length <= 1) return matches[0]?.id;
  const choices = matches.map(({ id, path }) => `${id} (${path})`).sort();
  const message = `${matches.length} dashboards are called "${reference}": ${choices.join(', ')}.`;
  throw new CxError('invalid', 'ambiguous-name', message, 'Give the id of the one you mean.');
}

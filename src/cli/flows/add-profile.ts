import { baseUrlOf, regionOfUrl, REGIONS } from '../../coralogix/regions.js';
import { UsageError } from '../../source/findings/errors.js';
import { parseLabels } from '../flags/global-flags.js';
import { askOneOf, askSecret, canAsk } from './prompt.js';
import type { Output } from '../output/output.js';
import type { Session } from '../session.js';

/** What belongs to the old secret, and would be wrong beside a new one. */
const OF_THE_OLD_KEY = /^(oauth_tokens$|cached_)/;

export async function addProfile(
  session: Session,
  name: string,
  options: { url?: string; force: boolean; consoleUrl?: string; asDefault: boolean },
): Promise<Output> {
  const { store, flags } = session;
  const existing = store.has(name) ? store.read(name) : undefined;
  if (existing && !options.force)
    await session.confirm(`Replace the region and key of the profile '${name}'?`);

  const region =
    (options.url !== undefined && regionOfUrl(options.url)) ||
    flags.region ||
    process.env.CX_REGION ||
    (canAsk() ? await askOneOf('Region', REGIONS) : missing('--region'));
  baseUrlOf(region);
  const apiKey =
    (
      flags['api-key'] ||
      process.env.CX_API_KEY ||
      (canAsk() ? await askSecret('API key') : '')
    ).trim() || missing('--api-key');
  const isFirst = store.names().length === 0;
  store.write(name, {
    ...Object.fromEntries(
      Object.entries(existing ?? {}).filter(([key]) => !OF_THE_OLD_KEY.test(key)),
    ),
    region: REGIONS.includes(region.toLowerCase()) ? region.toLowerCase() : region,
    auth: 'api_key',
    credential_storage: 'file',
    api_key: apiKey,
    ...(flags.label && { labels: parseLabels(flags.label) }),
    ...(options.consoleUrl && { console_url: options.consoleUrl }),
  });
  if (options.asDefault || (isFirst && name !== store.defaultName())) store.setDefault(name);
  session.terminal.note(`Saved the profile '${name}' in ${store.pathOf(name)}.`);
  return { data: { name, region, default: store.defaultName() === name } };
}

function missing(flag: string): never {
  throw new UsageError(
    `A profile needs ${flag}.`,
    'Give --region and --api-key, or run this on a terminal.',
  );
}

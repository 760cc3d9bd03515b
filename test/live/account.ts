import { Client } from '../../src/coralogix/client.js';
import { baseUrlOf, isLoopback } from '../../src/coralogix/regions.js';

/** The account comes from these two variables alone, so that nobody's usual profile is written to by accident. */
export function liveClient(env = process.env): Client {
  const { CX_LIVE_REGION: region, CX_LIVE_API_KEY: apiKey } = env;
  if (!region || !apiKey)
    throw new Error('Set CX_LIVE_REGION and CX_LIVE_API_KEY; see docs/assumptions.md.');
  const baseUrl = baseUrlOf(region);
  return new Client(
    { profile: 'live', baseUrl, apiKey },
    { env, unpaced: isLoopback(new URL(baseUrl).hostname) },
  );
}

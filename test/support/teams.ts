import { tenant } from './servers.js';

/**
 * Two teams behind one address, as in a real region. A key that starts with `search` is Search's, and any other is
 * Pay's. `intercept` may answer first, as for `tenant`.
 */
export async function region(intercept: (...args) => unknown = () => undefined) {
  const search = await tenant();
  const pay = await tenant(async (request, ...rest) => {
    const answer = await intercept(request, ...rest);
    if (answer) return answer;
    const { method, path, headers, body } = request;
    const isSearch = headers.authorization.startsWith('Bearer search');
    if (path === '/identity/whoami')
      return {
        body: isSearch ? { team_id: 2, team_name: 'Search' } : { team_id: 1, team_name: 'Pay' },
      };
    return isSearch ? search.api(method, path, body || undefined) : undefined;
  });
  return { url: pay.url, pay, search };
}

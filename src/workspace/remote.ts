import { execFileSync } from 'node:child_process';

/** A git remote, without what differs between its SSH and HTTPS addresses. It holds no token. */
export interface Remote {
  /** The host and the whole path in lower case, such as `github.com/shop/dashboards`. */
  address: string;
  /** The last two names of the path, such as `shop/dashboards`. */
  shortName: string;
  /** The short names in marks that have no `root`, which were cut from the URL as it was typed. */
  formerNames: string[];
}

const URL_FORM =
  /^(?<scheme>[a-z][\w+.-]*):\/\/(?:[^/]*@)?(?<host>\[[^\]]*\]|[^/:]*)(?::\d*)?(?<path>[^?#]*)/i;
const SCP_FORM = /^(?:[^/]*@)?(?<host>[^/:\\]{2,}):(?<path>.*)/;
const AZURE = 'dev.azure.com';

/** `expand` gives the URL after git's `insteadOf` rules, and is asked only about a host that is a nickname. */
export function parseRemote(
  url: string,
  expand: () => string | undefined = () => undefined,
): Remote {
  const typed = partsOf(url);
  const parts = isNickname(typed.host) ? partsOf(expand() ?? url) : typed;
  const realHost = parts.isSsh && isNickname(parts.host) ? sshHostName(parts.host) : parts.host;
  const { host, names } = webForm(realHost.toLowerCase(), parts.names);
  const asTyped = /([^/:@]+\/[^/]+?)(\.git)?\/?$/.exec(url)?.[1];
  const shortName = [host, ...names].filter(Boolean).slice(-2).join('/');
  return {
    address: [host, ...names].join('/').toLowerCase(),
    shortName,
    formerNames: [
      shortName,
      ...(asTyped ? [asTyped] : []),
      ...(host === AZURE ? [`_git/${names.at(-1)}`] : []),
    ],
  };
}

function partsOf(url: string): { host: string; names: string[]; isSsh: boolean } {
  const {
    scheme = 'ssh',
    host = '',
    path = url,
  } = (URL_FORM.exec(url) ?? SCP_FORM.exec(url))?.groups ?? {};
  const names = decoded(path)
    .replace(/[/\\]?(\.git)?[/\\]*$/i, '')
    .split(/[/\\]/);
  return { host, names: names.filter(Boolean), isSsh: scheme.includes('ssh') };
}

/** Hosting services give SSH a host and a path of its own. */
function webForm(typedHost: string, path: string[]): { host: string; names: string[] } {
  const host = typedHost.replace(/^(www|ssh|altssh|vs-ssh)\.(?=.*\.)/, '');
  const organization = /^(.+)\.visualstudio\.com$/.exec(host)?.[1];
  if (host === AZURE || host === 'visualstudio.com' || organization) {
    const names = path.filter((name) => !/^(v3|_git|DefaultCollection)$/i.test(name));
    const whole = organization ? [organization, ...names] : names;
    // The address may leave out a project that has the repository's name.
    return { host: AZURE, names: whole.length === 2 ? [...whole, ...whole.slice(1)] : whole };
  }
  const isBitbucketServer = path.at(-3) === 'scm' && !host.includes('gitlab');
  return { host, names: isBitbucketServer ? path.slice(-2) : path };
}

/** As in `work:shop/dashboards` or `github.com-work:shop/dashboards`. */
const isNickname = (host: string): boolean => /^[\w-]+$|\.[a-z]+[-_][\w-]+$/i.test(host);

/** `ssh -G` prints its settings for a host, and connects to nothing. */
function sshHostName(nickname: string): string {
  try {
    const settings = execFileSync('ssh', ['-G', '--', nickname], {
      encoding: 'utf8',
      stdio: 'pipe',
      timeout: 5000,
    });
    return /^hostname (\S+)/m.exec(settings)?.[1] ?? nickname;
  } catch {
    return nickname;
  }
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { parseRemote } from '../../src/workspace/remote.js';
import { workspace } from '../support/cx.js';

const SPELLINGS = {
  'github.com/shop/dashboards': [
    'git@github.com:shop/dashboards.git',
    'https://github.com/Shop/Dashboards',
    'https://ci:t0ken@www.GitHub.com/shop/dashboards.git/',
    'ssh://git@ssh.github.com:443/shop/dashboards.git',
    'git://github.com/shop/dashboards.git',
  ],
  'gitlab.example.com/pay/sre/dashboards': [
    'https://gitlab-ci-token:secret@gitlab.example.com:8443/pay/sre/dashboards.git',
    'ssh://git@gitlab.example.com:2222/pay/sre/dashboards.git',
  ],
  'gitlab.example.com/scm/sre/dashboards': ['https://gitlab.example.com/scm/sre/dashboards.git'],
  'dev.azure.com/org/my payments/dashboards': [
    'https://org@dev.azure.com/org/My%20Payments/_git/dashboards',
    'git@ssh.dev.azure.com:v3/org/My%20Payments/dashboards',
    'https://org.visualstudio.com/DefaultCollection/My%20Payments/_git/dashboards',
    'org@vs-ssh.visualstudio.com:v3/org/My%20Payments/dashboards',
  ],
  'dev.azure.com/org/pay/pay': [
    'https://dev.azure.com/org/_git/Pay',
    'git@ssh.dev.azure.com:v3/org/Pay/Pay',
  ],
  'git.example.com/sre/dashboards': [
    'https://git.example.com/scm/sre/dashboards.git',
    'https://git.example.com/bitbucket/scm/sre/dashboards.git',
    'ssh://git@git.example.com:7999/sre/dashboards.git',
  ],
  'ssh.io/sre/100%': ['https://ssh.io/sre/100%'],
  '/srv/git/dashboards': ['/srv/git/dashboards.git', 'file:///srv/git/dashboards/.git'],
};

it.each(Object.entries(SPELLINGS).flatMap(([address, urls]) => urls.map((url) => [url, address])))(
  '%s is %s',
  (url, address) => expect(parseRemote(url).address).toBe(address),
);

it.each([
  ['git@github.com:Shop/Dashboards.git', 'Shop/Dashboards'],
  ['https://dev.azure.com/org/Pay/_git/dashboards', 'Pay/dashboards'],
  ['https://git.example.com/dashboards', 'git.example.com/dashboards'],
  ['/dashboards.git', 'dashboards'],
])('%s has the short name %s', (url, name) => expect(parseRemote(url).shortName).toBe(name));

it("follows git's insteadOf for a nickname only", () => {
  const expand = () => 'https://github.com/shop/dashboards';
  expect(parseRemote('gh:shop/dashboards', expand).address).toBe('github.com/shop/dashboards');
  expect(parseRemote('https://example.com/a/b', expand).address).toBe('example.com/a/b');
});

it.each([
  ['work:shop/dashboards', 'github.com'],
  ['git@github.com-work:shop/dashboards', 'github.com'],
  ['git@my-host.example.com:shop/dashboards', 'my-host.example.com'],
  ['https://intranet/shop/dashboards', 'intranet'],
  ['unknown:shop/dashboards', 'unknown'],
])("asks ssh's settings what %s stands for", (url, host) => {
  const { dir } = workspace({
    ssh: '#!/bin/sh\n[ "$1 $3" != "-G unknown" ] && echo "user git" && echo "hostname github.com"\n',
  });
  chmodSync(join(dir, 'ssh'), 0o755);
  vi.stubEnv('PATH', dir);
  const { address } = parseRemote(url);
  vi.unstubAllEnvs();
  expect(address).toBe(`${host}/shop/dashboards`);
});

import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stringify } from 'yaml';
import { build, planOf } from '../dashboards.js';

/** Projects that are easily taken for each other. Each remote is given in two spellings, and is never contacted. */
export const PROJECTS = {
  pay: {
    repository: 'shop',
    folder: 'pay',
    config: {},
    remotes: ['https://git.example/acme/shop.git', 'git@git.example:Acme/Shop.git'],
  },
  search: {
    repository: 'shop',
    folder: 'search',
    config: {},
    remotes: ['https://git.example/acme/shop.git', 'git@git.example:Acme/Shop.git'],
  },
  east: {
    repository: 'east',
    remotes: [
      'https://git.example/east/sre/dashboards',
      'ssh://git@git.example/East/sre/dashboards.git',
    ],
  },
  west: {
    repository: 'west',
    remotes: ['https://git.example/west/sre/dashboards', 'git@git.example:west/SRE/dashboards'],
  },
  platform: {
    repository: 'platform',
    config: { owner: 'platform' },
    remotes: ['https://git.example/acme/shop.git', 'git@git.example:acme/shop'],
  },
};

const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
};
const AUTHOR = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];

export const isUnder = (file, path) => path === '.' || file === path || file.startsWith(`${path}/`);

/** A project's files in a real repository, and the model's record of what each one makes. */
export class Checkout {
  /** By file: `{ id, name, folder, text, hasId }`. */
  plans = new Map();

  constructor(dir, name) {
    const { repository, folder = '', config, remotes } = PROJECTS[name];
    this.name = name;
    this.remotes = remotes;
    this.repository = join(dir, repository);
    this.root = join(this.repository, folder);
    mkdirSync(this.root, { recursive: true });
    if (config) writeFileSync(join(this.root, 'cx.yaml'), stringify(config));
    this.git('init');
    this.useRemote(0);
  }

  write(file, { id, name, folder, text, hasId }) {
    const plan = planOf({ text }, { id: hasId ? id : undefined, name, folder });
    mkdirSync(dirname(join(this.root, file)), { recursive: true });
    writeFileSync(join(this.root, file), stringify(plan));
    this.plans.set(file, { id: build(plan).id, name, folder, text, hasId });
  }

  remove(file) {
    rmSync(join(this.root, file));
    this.plans.delete(file);
  }

  filesThatMake(id) {
    return [...this.plans].filter(([, plan]) => plan.id === id).map(([file]) => file);
  }

  useRemote(spelling) {
    this.git('config', 'remote.origin.url', this.remotes[spelling % this.remotes.length]);
  }

  commit() {
    this.git('add', '--all');
    this.git(...AUTHOR, 'commit', '--allow-empty', '--message', 'Change plans');
  }

  /** Runs `work` in a sparse checkout that lacks every folder of this name. */
  async without(folder, work) {
    this.commit();
    this.git('sparse-checkout', 'set', '--no-cone', '/*', `!${folder}/`);
    await work();
    this.git('sparse-checkout', 'disable');
  }

  git(...args) {
    execFileSync('git', args, { cwd: this.repository, env: GIT_ENV, stdio: 'pipe' });
  }
}

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync, type BuildOptions } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  dependencies: object;
};
const bundledPackages = new Set<string>();

export const FOR_NODE: BuildOptions = {
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  mainFields: ['module', 'main'],
};

/** Bundles whatever is imported, except the run-time dependencies. */
export function bundle(options: BuildOptions): void {
  const external = [...Object.keys(dependencies), ...(options.external ?? [])];
  const { metafile } = buildSync({ ...options, external, bundle: true, metafile: true });
  for (const input of Object.keys(metafile.inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) bundledPackages.add(folder);
  }
}

/** The licences of the packages that went into any bundle. */
export function writeNotices(path: string): void {
  const notices = [...bundledPackages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(`${folder}/package.json`, 'utf8'),
    ) as Record<string, string>;
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [
      `${name} ${version} (${license})`,
      ...files.map((file) => readFileSync(`${folder}/${file}`, 'utf8')),
    ].join('\n\n');
  });
  writeFileSync(path, notices.join(`\n${'-'.repeat(80)}\n`));
}

import { join, relative, resolve } from 'node:path';
import { readConfig } from './config.js';
import { CONFIG_NAME, configFoldersAbove } from './find-config.js';

/** The folders of recipes that each cx.yaml at or above a path names, the nearest last. */
export function recipeFoldersFor(path: string): string[] {
  return configFoldersAbove(resolve(path))
    .toReversed()
    .flatMap((folder) => {
      const { recipes = [] } = readConfig(relative('', join(folder, CONFIG_NAME)));
      return [recipes].flat().map((each) => relative('', resolve(folder, each)) || '.');
    });
}

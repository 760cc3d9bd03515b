import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const CONFIG_NAME = 'cx.yaml';

/**
 * The nearest folder, at or above an absolute path, that has a cx.yaml, is the top of a repository,
 * or is already known to be a root.
 */
export function nearestRoot(
  path: string,
  isKnownRoot: (folder: string) => boolean,
): string | undefined {
  return foldersUpFrom(path).find(
    (folder) => isKnownRoot(folder) || hasConfig(folder) || isCheckout(folder),
  );
}

/** The folders with a cx.yaml at or above an absolute path, nearest first, within its repository. */
export function configFoldersAbove(path: string): string[] {
  return foldersUpFrom(path).filter(hasConfig);
}

const hasConfig = (folder: string): boolean => existsSync(join(folder, CONFIG_NAME));

const isCheckout = (folder: string): boolean => existsSync(join(folder, '.git'));

/** A path and the folders above it, as far as the top of its repository. */
export function foldersUpFrom(path: string): string[] {
  const isLast = dirname(path) === path || isCheckout(path);
  return isLast ? [path] : [path, ...foldersUpFrom(dirname(path))];
}

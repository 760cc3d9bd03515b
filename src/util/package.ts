import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file that ships with this package, such as a schema or a template. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function readPackageJson(path: string): unknown {
  return JSON.parse(readFileSync(packagePath(path), 'utf8'));
}

import { createRequire } from 'node:module';

/** A package that loads on first use, so that a command which never needs it does not pay for it. */
export function lazily<Package>(name: string): () => Package {
  let loaded: Package | undefined;
  return () => (loaded ??= createRequire(import.meta.url)(name) as Package);
}

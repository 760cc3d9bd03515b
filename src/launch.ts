// Loads the program with the code that V8 compiled for it during the build, which saves a third of a short command.
import type * as Program from './program.js';

// Importing these would load every part of them.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

const SOURCE = new URL('cli/program.js', import.meta.url);
/** Any other Node finds none, and compiles the source. So does one with other V8 flags. */
const COMPILED = new URL(`cli/program-${process.version}-${process.arch}.bin`, import.meta.url);

type Wrapper = (module: object, require: NodeJS.Require, url: string) => void;

const script = new Script(readFileSync(SOURCE, 'ascii'), {
  filename: SOURCE.href,
  cachedData: existsSync(COMPILED) ? readFileSync(COMPILED) : undefined,
});
const module = { exports: {} as typeof Program };
(script.runInThisContext() as Wrapper)(module, createRequire(SOURCE), SOURCE.href);

export const program = module.exports;

/** For the build, once it has run the functions that are worth keeping. */
export function saveCompiled(): void {
  writeFileSync(COMPILED, script.createCachedData());
}

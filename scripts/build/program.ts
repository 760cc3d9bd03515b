import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { unicodeEscape } from '../../src/cli/output/encode.js';
import { bundle, FOR_NODE } from './bundle.js';

/** packagePath counts on being two folders deep. */
const PROGRAM = 'dist/cli/program.js';

/** esbuild leaves regexes and tagged templates as they are, and one wide character doubles the whole text in memory. */
const asAscii = (code: string): string => code.replace(/[\x80-\uffff]/g, unicodeEscape);

/** Node takes longer to find hundreds of small modules than to check a dashboard, so the CLI is one script. */
export function bundleProgram(hasSourceMap: boolean): void {
  const sourcemap = hasSourceMap && 'external';
  bundle({
    ...FOR_NODE,
    entryPoints: ['src/program.ts'],
    outfile: PROGRAM,
    sourcemap,
    // src/launch.ts calls this function.
    format: 'cjs',
    banner: { js: "(function (module, require, programUrl) {\n'use strict';" },
    footer: { js: '})' },
    define: { 'import.meta.url': 'programUrl' },
    // oclif asks for it only to run commands from source.
    external: ['typescript'],
  });
  writeFileSync(PROGRAM, asAscii(readFileSync(PROGRAM, 'utf8')));
  bundle({ ...FOR_NODE, entryPoints: ['src/launch.ts'], outfile: 'dist/launch.js', sourcemap });
  writeFileSync(
    'dist/fleet-thread.mjs',
    "import { program } from './launch.js';\nawait program.runFleetThread();\n",
  );
}

/** V8 compiles a function when it first runs, so this checks the example before it saves the code. */
export function compileProgram(): void {
  const warmUp = `
    const { program, saveCompiled } = await import('./dist/launch.js');
    await program.runCommandLine(['dashboards', 'check', 'examples/checkout.yaml', '--offline']);
    saveCompiled();`;
  execFileSync(process.execPath, ['--input-type=module', '--eval', warmUp], {
    // The builder's own settings and NODE_OPTIONS must not count.
    env: { CX_HOME: 'dist', SystemRoot: process.env.SystemRoot },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

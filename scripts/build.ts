import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Plugin, settings } from '@oclif/core';
import { Ajv, type SchemaObject } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { bundle, FOR_NODE, writeNotices } from './build/bundle.js';
import { bundleProgram, compileProgram } from './build/program.js';

const MANIFEST = 'oclif.manifest.json';
const hasSourceMaps = process.argv.includes('--source-maps');
const { resolve } = createRequire(import.meta.url);

function writeDeclarations(): void {
  execFileSync(process.execPath, [resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
    stdio: 'inherit',
  });
}

function bundleLibrary(): void {
  bundle({
    ...FOR_NODE,
    entryPoints: ['src/index.ts'],
    // packagePath counts on being two folders deep.
    outdir: 'dist/library',
    splitting: true,
    sourcemap: hasSourceMaps && 'external',
    banner: {
      js: "import { createRequire as requireAt } from 'node:module';\nconst require = requireAt(import.meta.url);",
    },
  });
  writeFileSync('dist/index.js', "export * from './library/index.js';\n");
}

/** Compiling a schema takes many times longer than a whole check, so users never do it. */
function precompileValidator(name: string): void {
  const schema = JSON.parse(readFileSync(`schemas/${name}.schema.json`, 'utf8')) as SchemaObject;
  const ajv = new Ajv({
    allErrors: true,
    allowUnionTypes: true,
    inlineRefs: false,
    messages: false,
    code: { source: true },
  });
  // ajv copies its whole list of errors for each new one. Without this patch, 25,000 wrong items
  // take over a second and the time grows with the square of their number.
  const generated = standalone.default(ajv, ajv.compile(schema));
  const code = generated.replaceAll('vErrors.concat(', 'append(vErrors, ');
  if (name === 'dashboard' && code === generated) {
    throw new Error('ajv no longer writes vErrors.concat(). See whether the patch can go.');
  }
  const append =
    'function append(list, more) { for (const item of more) list.push(item); return list; }';
  bundle({
    stdin: { contents: `${code}\n${append}`, resolveDir: '.' },
    outfile: `dist/validators/${name}.cjs`,
    format: 'cjs',
    minify: true,
  });
}

/** The preview inlines these two files, so each must stand alone. */
function bundleBrowserCode(): void {
  const licence = readFileSync(resolve('uplot/LICENSE'), 'utf8');
  bundle({
    entryPoints: ['src/preview/browser/page.ts', 'src/preview/browser/page.css'],
    outdir: 'dist/preview/browser',
    minify: true,
    target: 'es2022',
    banner: { js: `/*! Includes uPlot.\n${licence.replaceAll('\r', '')}*/` },
  });
}

/** Loaded only for text that is not ASCII. */
function bundleStringWidth(): void {
  bundle({
    stdin: { contents: "export { default } from 'string-width';", resolveDir: '.' },
    outfile: 'dist/string-width.cjs',
    platform: 'node',
    format: 'cjs',
    target: 'node20.19',
  });
}

/** With a manifest, oclif loads only the command that was asked for. */
async function writeManifest(): Promise<void> {
  settings.enableAutoTranspile = false;
  const plugin = new Plugin({
    root: process.cwd(),
    type: 'core',
    ignoreManifest: true,
    errorOnManifestCreate: true,
  });
  await plugin.load();
  writeFileSync(MANIFEST, JSON.stringify(plugin.manifest));
}

rmSync(MANIFEST, { force: true });
rmSync('dist', { recursive: true, force: true });
// Declarations take most of a build's time, and only the package needs them.
if (!process.argv.includes('--no-declarations')) writeDeclarations();
bundleLibrary();
bundleProgram(hasSourceMaps);
bundleBrowserCode();
bundleStringWidth();
for (const name of ['dashboard', 'plan', 'config', 'telemetry', 'recipe', 'test'])
  precompileValidator(name);
writeNotices('dist/THIRD-PARTY-NOTICES.txt');
await writeManifest();
// Coverage counts only what V8 compiles while it watches.
if (!hasSourceMaps) compileProgram();

import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Plugin } from '@oclif/core';
import { Ajv, type SchemaObject } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { buildSync } from 'esbuild';

const MANIFEST = 'oclif.manifest.json';

function compileSource(): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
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
  mkdirSync('dist/validators', { recursive: true });
  writeFileSync(`dist/validators/${name}.cjs`, standalone.default(ajv, ajv.compile(schema)));
}

/** The preview inlines these two files, so each must stand alone. */
function bundleBrowserCode(): void {
  const licence = readFileSync(createRequire(import.meta.url).resolve('uplot/LICENSE'), 'utf8');
  buildSync({
    entryPoints: ['src/preview/browser/page.ts', 'src/preview/browser/page.css'],
    outdir: 'dist/preview/browser',
    bundle: true,
    minify: true,
    target: 'es2022',
    banner: { js: `/*! Includes uPlot.\n${licence.replaceAll('\r', '')}*/` },
  });
}

/** With a manifest, oclif loads only the command that was asked for. */
async function writeManifest(): Promise<void> {
  const plugin = new Plugin({ root: process.cwd(), type: 'core', ignoreManifest: true, errorOnManifestCreate: true });
  await plugin.load();
  writeFileSync(MANIFEST, JSON.stringify(plugin.manifest));
}

rmSync(MANIFEST, { force: true });
rmSync('dist', { recursive: true, force: true });
compileSource();
bundleBrowserCode();
for (const name of ['dashboard', 'plan', 'config', 'telemetry']) precompileValidator(name);
await writeManifest();

// Tools such as c8 take the code that a bundler dropped for code that ran, so this maps the other
// way: from what ran in the bundle to places in the source.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const DIST = `${pathToFileURL('dist').href}/`;

/** Lines count from 1 and columns from 0, as in Istanbul. */
export const placeOf = (path: string, line: number, column: number): string =>
  `${path}:${line}:${column}`;

/** The places in the source that ran, from a folder that NODE_V8_COVERAGE has filled. */
export function placesRunByChildren(folder: string): Set<string> {
  const ranByChunk = new Map<string, Uint8Array>();
  for (const name of readdirSync(folder)) {
    for (const { url, functions } of scriptsIn(join(folder, name))) {
      if (!url.startsWith(DIST) || !url.endsWith('.js')) continue;
      const path = fileURLToPath(url);
      const ran = ranByChunk.get(path) ?? new Uint8Array(readFileSync(path, 'utf8').length);
      markWhatRan(ran, functions);
      ranByChunk.set(path, ran);
    }
  }
  return new Set([...ranByChunk].flatMap(([path, ran]) => [...sourcePlaces(path, ran)]));
}

function scriptsIn(record: string): Profiler.ScriptCoverage[] {
  try {
    const text = readFileSync(record, 'utf8');
    return (JSON.parse(text) as Profiler.TakePreciseCoverageReturnType).result;
  } catch (error) {
    // Some tests kill the process, which may cut its record short.
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

/** Sets to 1 each character of a chunk that ran in one process. The innermost range decides. */
function markWhatRan(ran: Uint8Array, functions: Profiler.FunctionCoverage[]): void {
  const outerFirst = functions
    .flatMap(({ ranges }) => ranges)
    .sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
  const ranHere = new Uint8Array(ran.length);
  for (const { count, startOffset, endOffset } of outerFirst) {
    ranHere.fill(count > 0 ? 1 : 0, startOffset, endOffset);
  }
  for (let offset = 0; offset < ran.length; offset++) if (ranHere[offset]) ran[offset] = 1;
}

function* sourcePlaces(chunk: string, ran: Uint8Array): Generator<string> {
  if (!existsSync(`${chunk}.map`)) throw new Error(`${chunk} was rebuilt while the tests ran.`);
  const map = new SourceMap(JSON.parse(readFileSync(`${chunk}.map`, 'utf8')) as SourceMapPayload);
  let lineStart = 0;
  for (const [line, text] of readFileSync(chunk, 'utf8').split('\n').entries()) {
    for (let column = 0; column < text.length; column++) {
      // A statement's mapping starts at the spaces before it, which run even when it does not.
      let token = column;
      while (text[token] === ' ') token++;
      if (!ran[lineStart + token]) continue;
      const entry = map.findEntry(line, column);
      if (!('originalSource' in entry)) continue;
      if (entry.generatedLine !== line || entry.generatedColumn !== column) continue;
      const source = resolve(dirname(chunk), entry.originalSource);
      yield placeOf(source, entry.originalLine + 1, entry.originalColumn);
    }
    lineStart += text.length + 1;
  }
}

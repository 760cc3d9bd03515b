import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const SOURCE = fileURLToPath(new URL('../../src/', import.meta.url));

/** Each group is one recursive parser or evaluator, so its files may import each other. */
const RECURSIVE = [
  /^dataprime\/syntax\/(clauses|expressions|pipeline|stages)\.ts$/,
  /^dataprime\/analysis\/(calls|expressions|extract|operators|projections|stages)\.ts$/,
  /^dataprime\/engine\/(calls|expressions)\.ts$/,
  /^promql\/engine\/(aggregations|calls|evaluator)\.ts$/,
  /^plan\/structured\/(columns|condition|expression|pipeline|subquery)\.ts$/,
];

/** Imports of types and dynamic imports count too. */
function importsOf(file: string): string[] {
  const text = readFileSync(SOURCE + file, 'utf8');
  const matches = text.matchAll(/(?:from |import[ (])'(\.[^']*)\.js'/g);
  return [...matches].map(([, path]) => posix.join(posix.dirname(file), `${path}.ts`));
}

/** A recursive group counts as one module, so a cycle that leaves the group is still found. */
const moduleOf = (file: string) => RECURSIVE.find((group) => group.test(file))?.source ?? file;

function importGraph() {
  const graph = new Map<string, string[]>();
  const files = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => name.replaceAll('\\', '/'));
  for (const file of files) {
    const importer = moduleOf(file);
    const imported = importsOf(file)
      .map(moduleOf)
      .filter((module) => module !== importer);
    graph.set(importer, [...(graph.get(importer) ?? []), ...imported]);
  }
  return graph;
}

function cyclesIn(graph: Map<string, string[]>) {
  const cycles: string[] = [];
  const finished = new Set<string>();
  function visit(module: string, path: string[]) {
    if (finished.has(module)) return;
    if (path.includes(module)) {
      cycles.push([...path.slice(path.indexOf(module)), module].join(' -> '));
      return;
    }
    for (const next of graph.get(module) ?? []) visit(next, [...path, module]);
    finished.add(module);
  }
  for (const module of graph.keys()) visit(module, []);
  return cycles;
}

test('only recursive parsers and evaluators have import cycles', () => {
  expect(cyclesIn(importGraph())).toEqual([]);
});

test('an import that closes a cycle is found', () => {
  const graph = importGraph();
  graph.set('util/span.ts', ['util/variable-references.ts']);
  expect(cyclesIn(graph).join('\n')).toContain('util/span.ts -> util/variable-references.ts');
});

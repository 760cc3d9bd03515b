import { analyzeDataprime } from '../../dataprime/analyze.js';
import type { PlanContext } from '../context.js';
import { originOf } from './code.js';
import { MOST_BLOCK_USES, type Node } from './nodes.js';
import { pipeline } from './pipeline.js';

/** The DataPrime for a structured query; undefined after a mistake, which goes to the context. */
export function compileStructured(query: Node, context: PlanContext): string | undefined {
  const before = context.problems.length;
  const budget = { blocks: MOST_BLOCK_USES };
  const compiled = pipeline(query, { context, trail: [], budget, extractions: new Map() });
  if (context.problems.length > before) return undefined;
  // The checker knows the types, the signatures and the fields that each stage leaves.
  for (const { level, span, message, help } of analyzeDataprime(compiled.text).diagnostics) {
    if (level === 'info') continue;
    const advice = help ?? `It compiles to ${compiled.text.slice(span.start, span.end)}.`;
    context.fail(originOf(compiled, span) ?? query.pointer, message, advice);
  }
  return context.problems.length > before ? undefined : compiled.text;
}

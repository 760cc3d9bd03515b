import { childrenOf, nodesOf, type Expression, type Field } from '../ast.js';
import { keypathText } from '../keypath.js';
import { hasAggregation, outputsOf, type Output, type Projection } from '../outputs.js';
import { printExpression } from '../print.js';
import { isAggregation, signatureOf } from '../signatures.js';
import type { Context, Report } from './context.js';
import { typeOf } from './expressions.js';
import { MOST_COLUMNS, type Scope } from './scope.js';
import { ANY_OBJECT, marked, NO_FIELDS, withField, type Type, type Marks } from './types.js';

/** The stages that replace every field. */
export function project(stage: Projection, context: Context): Scope {
  const { scope, report } = context;
  const outputs = outputsOf(stage);
  // `$d[$p.name]` may come out under the variable's value, and a cast field under any name.
  const isOpen = outputs.some(({ value, isUnnamed }) => isUnnamed && value.kind === 'index');
  let data: Type = isOpen ? ANY_OBJECT : NO_FIELDS;
  for (const { value, keys, role } of outputs) {
    const type = typeOf(value, { ...context, place: role === 'aggregate' ? 'list' : 'row' });
    const marks = marksFor(role);
    data =
      keys.length === 0 || outputs.length > MOST_COLUMNS
        ? ANY_OBJECT
        : withField(data, keys, marked(type, marks));
    if (role === 'aggregate') checkAggregate(value, outputs, report);
  }
  if (stage.kind !== 'multigroupby') checkRepeats(outputs, report);
  else if (stage.sets.flat().some(({ value, alias }) => !alias && value.kind !== 'field')) {
    report.warning(
      'aggregation',
      stage.command,
      'A computed key of multigroupby needs a name.',
      'Write expression as name.',
    );
  }
  return {
    dataset: scope.dataset,
    data,
    hasMetadata: scope.hasMetadata && outputs.every(({ role }) => role === 'plain'),
    replacedBy: stage.command.text,
    hasUnnamed: scope.hasUnnamed || outputs.some(({ isUnnamed }) => isUnnamed),
  };
}

function checkAggregate(value: Expression, outputs: Output[], report: Report): void {
  if (
    isAggregation(value) ||
    nodesOf(value).some((node) => node.kind === 'call' && !signatureOf(node, true))
  ) {
    return;
  }
  const keys = outputs.filter(({ role }) => role === 'key');
  const grouped = new Set(
    keys.flatMap((key) => [
      printExpression(key.value),
      keypathText({ root: '$d', keys: key.keys }),
    ]),
  );
  const looseIn = (node: Expression): Field[] => {
    if (isAggregation(node) || (!hasAggregation(node) && grouped.has(printExpression(node)))) {
      return [];
    }
    return node.kind === 'field' ? [node] : childrenOf(node).flatMap(looseIn);
  };
  const [loose] = looseIn(value);
  if (!loose) return;
  const written = report.written(loose);
  const isSibling = outputs.some(
    (output) =>
      output.role === 'aggregate' &&
      output.value !== value &&
      output.keys.join() === loose.keys.join(),
  );
  const help = isSibling
    ? 'A name given in this stage can be used from the next: create name from expression.'
    : `Group by it, or write any_value(${written}).`;
  report.warning(
    'aggregation',
    loose,
    `${written} is neither a group key nor inside an aggregation.`,
    help,
  );
}

function checkRepeats(outputs: Output[], report: Report): void {
  const seen = new Map<string, Expression>();
  for (const { keys, value } of outputs) {
    const name = keypathText({ root: '$d', keys });
    const first = seen.get(name);
    if (first && printExpression(first) !== printExpression(value)) {
      report.warning(
        'pitfall',
        value,
        `Two values of this stage are named ${name}.`,
        'Name one of them differently, with "as".',
      );
    }
    seen.set(name, value);
  }
}

function marksFor(role: Output['role']): Marks {
  if (role === 'key') return { grouped: true };
  // An aggregate of times is one more value of its group, not a bucket.
  return role === 'aggregate' ? { temporal: false } : {};
}

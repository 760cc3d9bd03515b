import { SEVERITY_LEVELS } from '../../dataprime/ast.js';
import { keypathText, parseKeypath } from '../../dataprime/keypath.js';
import { stringLiteral } from '../../dataprime/literals.js';
import { formatInterval, isoText, parseInterval, parseIsoTimestamp } from '../../dataprime/time.js';
import { own } from '../../util/json.js';
import { didYouMean, listOf, named } from '../../util/words.js';
import { call, code, from, type Code } from './code.js';
import { mistake, type Node, type Scope } from './nodes.js';

const VARIABLE = /\$\{(\w+)\}|\$<(\w+)>/g;
const BUILT_IN: Record<string, string> = { __interval: 'timeRange.suggestedInterval' };
// DataPrime is not known to read exponents.
const DIGITS = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 21 });

export function variableName({ node }: Node): string | undefined {
  const [match] = typeof node === 'string' ? node.matchAll(VARIABLE) : [];
  return match && match[0] === node ? (match[1] ?? match[2]) : undefined;
}

export function isMultiValue(value: Node, { context }: Scope): boolean {
  const declared = own(context.declared.variables, variableName(value) ?? '');
  return !Array.isArray(declared) && declared?.multi === true;
}

export function variable(name: string, { pointer }: Node, scope: Scope): Code {
  const known = [...Object.keys(scope.context.declared.variables ?? {}), ...Object.keys(BUILT_IN)];
  if (known.includes(name)) return from(pointer, `$p.${own(BUILT_IN, name) ?? name}`);
  return mistake(
    scope,
    pointer,
    `There is no variable named "${name}".`,
    didYouMean(name, known) ?? 'Add it to variables.',
  );
}

/** Text in which a declared variable is more likely to be an attempt at interpolation than a value. */
export function text(value: Node, scope: Scope): Code {
  const [inside] =
    [...String(value.node).matchAll(VARIABLE)].find(([, braced, angled]) =>
      own(scope.context.declared.variables, braced ?? angled ?? ''),
    ) ?? [];
  if (!inside) return literal(value, scope);
  return mistake(
    scope,
    value.pointer,
    `DataPrime does not fill in ${inside} inside text.`,
    'Join the parts with concat, or write { value: ... } for these very characters.',
  );
}

export function literal({ node, pointer }: Node, scope: Scope): Code {
  if (typeof node === 'string') {
    // Split so that nothing on the way to Coralogix takes a part of the value for a variable.
    const parts = node.split(/(?<=\$)(?=[{<])/).map((part) => code`${stringLiteral(part)}`);
    return from(pointer, parts.length > 1 ? call('concat', ...parts) : stringLiteral(node));
  }
  if (node === null || typeof node === 'boolean') return from(pointer, String(node));
  if (typeof node !== 'number' && typeof node !== 'bigint')
    return mistake(
      scope,
      pointer,
      'This is not a single value.',
      'Write text, a number, true, false or null.',
    );
  if (Math.abs(Number(node)) <= Number.MAX_SAFE_INTEGER)
    return { ...from(pointer, DIGITS.format(node)), isCompound: node < 0 };
  return mistake(
    scope,
    pointer,
    'DataPrime cannot hold this number exactly.',
    'If it is an id, put it in quotes.',
  );
}

export function field({ node, pointer }: Node, scope: Scope): Code {
  const keypath = typeof node === 'string' ? parseKeypath(node) : undefined;
  if (keypath) return from(pointer, keypathText(keypath));
  return mistake(
    scope,
    pointer,
    `${JSON.stringify(node)} is not a field.`,
    "Write a keypath such as $l.subsystemname, user.id or $d['a b'], or { value: ... } for text.",
  );
}

export function severity({ node, pointer }: Node, scope: Scope): Code {
  const word = String(node).toUpperCase();
  if (SEVERITY_LEVELS.includes(word)) return from(pointer, word);
  return mistake(
    scope,
    pointer,
    `"${String(node)}" is not a severity.`,
    didYouMean(word, SEVERITY_LEVELS) ?? `Use ${listOf(SEVERITY_LEVELS)}.`,
  );
}

export function interval(
  value: Node,
  scope: Scope,
  help = 'Write one such as 30s, 1h30m or 7d; DataPrime has no weeks, months or years.',
): Code {
  const name = named(value.node, ['auto']) ? '__interval' : variableName(value);
  if (name) return variable(name, value, scope);
  const nanos = typeof value.node === 'string' ? parseInterval(value.node) : undefined;
  if (nanos !== undefined)
    return { ...from(value.pointer, formatInterval(nanos)), isCompound: nanos < 0n };
  return mistake(scope, value.pointer, `${JSON.stringify(value.node)} is not an interval.`, help);
}

export function timestamp({ node, pointer }: Node, scope: Scope): Code {
  if (named(node, ['now'])) return from(pointer, 'now()');
  const nanos = typeof node === 'string' ? parseIsoTimestamp(node) : undefined;
  if (nanos !== undefined) return from(pointer, `@'${isoText(nanos)}'`);
  return mistake(
    scope,
    pointer,
    `${JSON.stringify(node)} is not a time.`,
    'Write now, 2025-03-01, 2025-03-01T08:00:00Z or { ago: 1h }.',
  );
}

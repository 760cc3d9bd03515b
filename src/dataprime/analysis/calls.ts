import { replacing } from '../../source/findings/diagnostic.js';
import { own } from '../../util/json.js';
import { looseName, nearest } from '../../util/words.js';
import { nodesOf, type Argument, type Call, type Expression } from '../ast.js';
import {
  bindArguments,
  parameterAt,
  signatureOf,
  SIGNATURES,
  type ParameterSpec,
  type Signature,
} from '../signatures.js';
import { adviceFor, FOREIGN_FUNCTIONS, RUMOURED_FUNCTIONS } from '../syntax/foreign.js';
import { DATE_UNITS, TIME_UNITS } from '../time.js';
import type { Context, Report } from './context.js';
import { typeOf } from './expressions.js';
import { checkComparable } from './operators.js';
import { checkCounted, checkPitfalls } from './pitfalls.js';
import {
  ANY_OBJECT,
  CONDITION,
  describeType,
  either,
  isKnown,
  marked,
  primitive,
  UNKNOWN,
  type Primitive,
  type Type,
  type Typed,
} from './types.js';

const TYPO_TOLERANCE = 0.25;
const ARRAY_OF = /^array<(\w+)>$/;
const isLetter = (type: string): boolean => type.length === 1;

/** The values that each of `T`, `S` and `O` stands for in one call. */
type Letters = Map<string, Typed[]>;

export function callType(call: Call, context: Context): Type {
  const { report, place } = context;
  const signature = signatureOf(call, place !== 'row');
  if (!signature || signature.category === 'extractor') {
    reportUnknown(call, signature, report);
    // Its arguments may be anything, such as another language's unit or an aggregation's field.
    return marked(UNKNOWN, { temporal: true });
  }
  if (signature.category !== 'aggregation') return applySignature(call, signature, context);
  if (place === 'row') {
    const help = `Compute it in a stage before: groupby key aggregate ${report.written(call)} as name.`;
    report.error(
      'aggregation',
      call.name,
      `${signature.name} is an aggregation, and cannot stand here.`,
      help,
    );
  } else if (place === 'inside') {
    report.warning(
      'aggregation',
      call.name,
      'An aggregation inside another may be refused.',
      'Use two stages.',
    );
  }
  return marked(applySignature(call, signature, { ...context, place: 'inside' }), {
    grouped: false,
  });
}

export function extractorType(call: Call, context: Context): Type {
  const signature = signatureOf(call, false);
  if (signature?.category !== 'extractor') {
    const help = 'The extractors are regexp, multi_regexp, kv, jsonobject and split.';
    context.report.error(
      'unknown-name',
      call.name,
      `DataPrime has no extractor "${call.name.text}".`,
      help,
    );
    return UNKNOWN;
  }
  // The second argument of split is a type's name, which would read as a field.
  const args =
    signature.name === 'split'
      ? call.args.filter(({ value }) => value.kind !== 'field')
      : call.args;
  const type = applySignature({ ...call, args }, signature, context);
  return signature.name === 'jsonobject' ? UNKNOWN : type;
}

/** The language is still growing, so a name is an error only with evidence that it is a slip. */
function reportUnknown({ name }: Call, extractor: Signature | undefined, report: Report): void {
  const foreign = own(FOREIGN_FUNCTIONS, looseName(name.text));
  const near = nearest(
    name.text,
    SIGNATURES.map((each) => each.name),
    TYPO_TOLERANCE,
  );
  const message = `DataPrime has no function "${name.text}".`;
  if (foreign) {
    const { help, rename } = adviceFor(foreign);
    if (RUMOURED_FUNCTIONS.has(name.text)) {
      report.warning(
        'unknown-name',
        name,
        `${name.text} is in no list of DataPrime's functions.`,
        help,
      );
    } else {
      report.error(
        'unknown-name',
        name,
        message,
        help,
        rename ? replacing(name, rename) : undefined,
      );
    }
  } else if (extractor) {
    report.error(
      'unknown-name',
      name,
      `${name.text} is an extractor, not a function.`,
      `Write extract field into target using ${name.text}(...).`,
    );
  } else if (near) {
    report.error(
      'unknown-name',
      name,
      message,
      `Did you mean ${near}?`,
      looseName(near) === looseName(name.text) ? replacing(name, near) : undefined,
    );
  } else {
    const help =
      'It may be newer than this tool; verify will tell. See the functions with: cx dataprime list';
    report.warning('unknown-name', name, `Unknown function "${name.text}".`, help);
  }
}

function applySignature(call: Call, signature: Signature, context: Context): Type {
  const { report } = context;
  const { name, aliases, returns } = signature;
  if (![name, ...aliases].includes(call.name.text)) {
    report.warning(
      'unconfirmed',
      call.name,
      'A function in another letter case may be refused.',
      `Write ${name}.`,
      replacing(call.name, name),
    );
  }
  const { values, strays } = bindArguments(call, signature);
  checkArity(call, signature, values, strays, report);
  const letters: Letters = new Map();
  const types = values.map((node, index) => {
    const parameter = parameterAt(signature, index);
    if (!node || !parameter) return UNKNOWN;
    const argument = { node, type: typeOf(node, context) };
    if (name === 'textSearch' && parameter.literal) checkPhrase(node, report);
    else checkLiteral(node, parameter, report);
    checkArgument(argument, parameter.type, signature, letters, report);
    return argument.type;
  });
  for (const uses of letters.values()) {
    const model =
      uses.find(({ type }) => type.kind === 'severity') ?? uses.find(({ type }) => isKnown(type));
    if (model) {
      for (const use of uses) {
        if (use !== model) {
          checkComparable(model, use, report, returns === 'bool' ? 'compared with' : 'mixed with');
        }
      }
    }
  }
  checkPitfalls(call, signature, values, report);
  if (values[0] && types[0]) checkCounted(name, { node: values[0], type: types[0] }, report);
  const result = returns === 'bool' ? CONDITION : resultType(returns, letters);
  return types.some(({ temporal }) => temporal) && signature.category !== 'aggregation'
    ? marked(result, { temporal: true })
    : result;
}

function resultType(written: string, letters: Letters): Type {
  const element = ARRAY_OF.exec(written)?.[1];
  if (element) return { kind: 'array', element: resultType(element, letters) };
  if (isLetter(written)) return either((letters.get(written) ?? []).map(({ type }) => type));
  if (written === 'any') return UNKNOWN;
  return written === 'object' ? ANY_OBJECT : primitive(written as Primitive);
}

function checkArity(
  call: Call,
  signature: Signature,
  values: (Expression | undefined)[],
  [stray]: Argument[],
  report: Report,
): void {
  const form = `The form is: ${signature.syntax}`;
  const missing = signature.parameters.find(({ optional }, index) => !optional && !values[index]);
  const afterNamed = call.args.find(({ name }, index) => !name && call.args[index - 1]?.name);
  if (stray?.name && missing?.type === 'bool') {
    const equals = { start: stray.name.end, end: stray.value.start };
    const fix = report.written(equals).trim() === '=' ? replacing(equals, ' == ') : undefined;
    report.error('arguments', equals, 'DataPrime writes ==, not =.', 'Write a == b.', fix);
  } else if (stray?.name) {
    report.warning(
      'arguments',
      stray.name,
      `${signature.name} has no free parameter "${stray.name.text}".`,
      form,
    );
  } else if (stray) {
    report.warning(
      'arguments',
      stray.value,
      `${signature.name} takes no more than ${signature.parameters.length} arguments.`,
      form,
    );
  } else if (missing) {
    report.warning(
      'arguments',
      call.name,
      `${signature.name} needs its argument "${missing.names[0]}".`,
      form,
    );
  } else if (afterNamed) {
    report.warning(
      'arguments',
      afterNamed.value,
      'An argument without a name after a named one may be refused.',
      'Name it too.',
    );
  }
}

/** Coralogix splits the phrase into tokens when it compiles the query. */
function checkPhrase(phrase: Expression, report: Report): void {
  const nodes = nodesOf(phrase);
  if (nodes.length === 1 && phrase.kind !== 'field') return;
  const help = "Write the phrase out, as in textSearch('timed out'), or use contains.";
  const has = (kind: Expression['kind']): boolean => nodes.some((node) => node.kind === kind);
  if (has('parameter') && !has('field')) {
    report.warning(
      'unconfirmed',
      phrase,
      'A phrase computed from a variable may be refused.',
      help,
    );
  } else {
    report.error('arguments', phrase, 'The phrase of textSearch cannot be computed.', help);
  }
}

function checkLiteral(
  node: Expression,
  { literal, type, names: [name] }: ParameterSpec,
  report: Report,
): void {
  const isUnit = type.endsWith('unit');
  if ((literal || isUnit) && nodesOf(node).some(({ kind }) => kind === 'field')) {
    report.warning(
      'arguments',
      node,
      `"${name}" must be written out; it cannot come from a field.`,
      isUnit ? "Put a unit in quotes: 's'." : undefined,
    );
  }
  const units = [...Object.keys(TIME_UNITS), ...(type === 'dateunit' ? DATE_UNITS : [])];
  if (isUnit && node.kind === 'string' && !units.includes(node.value)) {
    const meant = units.find(
      (unit) => unit.length > 3 && node.value.toLowerCase().startsWith(unit),
    );
    const help = meant ? `Write '${meant}'.` : `Use one of ${units.join(', ')}.`;
    report.warning(
      'arguments',
      node,
      `'${node.value}' is not a unit.`,
      help,
      meant ? replacing(node, `'${meant}'`) : undefined,
    );
  }
}

function checkArgument(
  argument: Typed,
  wanted: string,
  signature: Signature,
  letters: Letters,
  report: Report,
): void {
  const { node, type } = argument;
  const element = ARRAY_OF.exec(wanted)?.[1];
  if (element && type.kind === 'array') {
    // Each item of a literal is its own value, so that a mistake is shown where it stands.
    for (const item of node.kind === 'array' ? node.items : [node]) {
      checkArgument({ node: item, type: type.element }, element, signature, letters, report);
    }
    return;
  }
  if (isLetter(wanted)) {
    if (!letters.has(wanted)) letters.set(wanted, []);
    letters.get(wanted)?.push(argument);
  }
  const accepted = element ? ['array'] : wanted.replace(/^\w+unit$/, 'string').split('|');
  const isComposite = type.kind === 'array' || type.kind === 'object';
  if (
    !isKnown(type) ||
    wanted === 'any' ||
    wanted === 'T' ||
    (isLetter(wanted) ? !isComposite : accepted.includes(type.kind))
  ) {
    return;
  }

  const expected = isLetter(wanted)
    ? 'a single value'
    : accepted.map((kind) => describeType({ kind })).join(' or ');
  const message = `${signature.name} takes ${expected} here, not ${describeType(type)}.`;
  if (type.kind === 'severity') {
    report.warning('severity', node, message, 'Compare it with a bare word: $m.severity == ERROR.');
  }
  // An object may be a whole row, and what the service does with those is not documented.
  else if (type.kind === 'object' && isLetter(wanted)) {
    report.warning('type', node, message, `The form is: ${signature.syntax}`);
  } else report.error('type', node, message, adviceOn(argument, wanted, signature));
}

function adviceOn({ node, type }: Typed, wanted: string, { name, syntax }: Signature): string {
  if (wanted === 'regexp' && node.kind === 'string') {
    return `A regex goes between slashes: /${node.value.replaceAll('/', '\\/')}/.`;
  }
  if (type.kind === 'array' && name === 'length') return 'Write arrayLength.';
  if (type.kind === 'array' && name === 'in') {
    return 'Write value.inArray(array), or list the values without brackets.';
  }
  if (type.kind === 'array' && name === 'contains') return 'Write arrayContains.';
  if (type.kind === 'interval' && wanted === 'number') {
    return "Turn it into a number first: value.toTimeUnit('ms').";
  }
  const isCastable =
    ['string', 'number'].includes(wanted) && ['string', 'number'].includes(type.kind);
  return isCastable ? `Cast it: value:${wanted}.` : `The form is: ${syntax}`;
}

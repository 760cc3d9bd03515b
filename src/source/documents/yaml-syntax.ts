import type * as Yaml from 'yaml';
import { syntaxError } from './document.js';
import type { FindingsError } from '../findings/errors.js';
import { LimitError, LIMITS } from '../files/limits.js';
import type { TextFile } from '../files/text-file.js';
import { yaml } from './yaml-library.js';

/** The core schema holds even under `%YAML 1.1`, so `off` stays text, and no value is a date, a set or a buffer. */
const OPTIONS = {
  schema: 'core',
  resolveKnownTags: false,
  merge: true,
  uniqueKeys: false,
  logLevel: 'error',
} as const;

/** Causes that a broken line shows, and that the library's message does not name. */
const CAUSES: [RegExp, string][] = [
  [
    /(^[\s-]*|:)\u00a0/,
    'This line has a no-break space, as text copied from a web page does. Type a plain space.',
  ],
  [/^[^[{]*[[{].*\$\{/, 'Inside { } or [ ], YAML needs quotes around a value that holds ${name}.'],
  [
    /\{.*:\s+[^\s"'{[][^,]*[{[]/,
    'Inside { }, put quotes around a value that holds a bracket, a brace or a comma.',
  ],
];

/** The root node of each document of a file. */
export function parseYamlRoots(file: TextFile): Yaml.ParsedNode[] {
  if (file.text.length > LIMITS.yamlLength.most) throw new LimitError(file, LIMITS.yamlLength);
  if (/^[^\n\r]*\r+[^\n\r]/.test(file.text)) {
    throw syntaxError(
      file,
      { start: 0, end: 1 },
      'The lines end in CR alone.',
      'Save the file with LF or CRLF.',
    );
  }
  const roots: Yaml.ParsedNode[] = [];
  for (const { contents, errors, warnings } of composed(file)) {
    const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (error) throw brokenYaml(file, error);
    if (contents) roots.push(contents);
  }
  return roots;
}

function* composed(file: TextFile): Generator<Yaml.Document.Parsed> {
  const documents = new (yaml().Composer)(OPTIONS).compose(tokensOf(file));
  for (let next; !(next = withoutStacks(() => documents.next())).done;) yield next.value;
}

/** The library makes an Error for every fault, and in a file that is all faults their stacks would fill the heap. */
function withoutStacks<T>(work: () => T): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Feeds the parser one token at a time, to stop at a limit before the memory is spent. */
function* tokensOf(file: TextFile): Generator<Yaml.CST.Token> {
  const parser = new (yaml().Parser)();
  let count = 0;
  for (const lexeme of new (yaml().Lexer)().lex(file.text)) {
    if (++count > LIMITS.yamlTokens.most) {
      throw new LimitError(file, LIMITS.yamlTokens, parser.offset);
    }
    if (lexeme.length > LIMITS.textLength.most + 2) {
      throw new LimitError(file, LIMITS.textLength, parser.offset);
    }
    yield* parser.next(lexeme);
    // Beside the open collections, the stack holds the document and a scalar.
    if (parser.stack.length > LIMITS.depth.most + 2) {
      throw new LimitError(file, LIMITS.depth, parser.offset - 1);
    }
  }
  yield* parser.end();
}

function brokenYaml(file: TextFile, { pos: [start, end], message }: Yaml.YAMLError): FindingsError {
  const line = file.line(file.place({ start, end }).line);
  const help =
    CAUSES.find(([sign]) => sign.test(line))?.[1] ??
    'Check the indentation, and quote a value that holds ": " or " #", or starts with a symbol such as { or *.';
  return syntaxError(file, { start, end }, `Broken YAML: ${message.replace(/\.$/, '')}.`, help);
}

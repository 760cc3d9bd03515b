/**
 * TOON in the forms that decoders of versions 2 to 4 agree on. No encoder of the TOON package keeps to them: newer
 * ones write nested headers and `key: []`, which older decoders refuse or take for text, and older ones leave `#`
 * unquoted, which now starts a comment.
 */

type Primitive = string | number | boolean | null;
type Value = Primitive | Value[] | Members;
interface Members {
  [key: string]: Value;
}

const INDENT = '  ';
const PLAIN_KEY = /^[A-Za-z_][\w.]*$/;
const LOOKS_LIKE_SYNTAX = /^$|^[\s#-]|\s$|[:,"\\[\]{}\n\r\t]|^(true|false|null)$/;
/** Version 2 has no `\u` escape. */
const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't' };

export function encodeToon(data: unknown): string {
  const value = JSON.parse(JSON.stringify(data ?? null, withoutBigint)) as Value;
  if (isPrimitive(value)) return primitiveText(value);
  const lines = Array.isArray(value) ? arrayLines('', value) : objectLines(value);
  return lines.join('\n');
}

/** A decoder would round an integer past 2^53, so it becomes text. */
function withoutBigint(_key: string, value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function objectLines(members: Members): string[] {
  return Object.entries(members).flatMap(([name, value]) => {
    if (isPrimitive(value)) return fieldLine(name, primitiveText(value));
    const key = keyText(name);
    if (Array.isArray(value)) return arrayLines(key, value);
    return [`${key}:`, ...objectLines(value).map(indented)];
  });
}

/** Early decoders take `key: "sshd[7]: hi"` for an array's header, unless the key is quoted. */
function fieldLine(name: string, text: string): string {
  const bracket = text.indexOf('[');
  const looksLikeHeader = bracket >= 0 && text.includes(':', bracket);
  return `${looksLikeHeader ? quoted(name) : keyText(name)}: ${text}`;
}

function arrayLines(key: string, items: Value[], mayBeTable = true): string[] {
  const header = `${key}[${items.length}]`;
  if (items.length === 0) return [`${header}:`];
  if (items.every(isPrimitive)) return [`${header}: ${rowText(items)}`];
  const table = mayBeTable ? tableOf(items) : undefined;
  if (!table) return [`${header}:`, ...items.flatMap(itemLines).map(indented)];
  const fields = table.fields.map(keyText).join(',');
  return [`${header}{${fields}}:`, ...table.rows.map(rowText).map(indented)];
}

function itemLines(item: Value): string[] {
  if (isPrimitive(item)) return [`- ${primitiveText(item)}`];
  if (Array.isArray(item)) {
    const [header, ...rest] = arrayLines('', item, false);
    return [`- ${header}`, ...rest];
  }
  const [first, ...rest] = objectLines(item);
  return first === undefined ? ['-'] : [`- ${first}`, ...rest.map(indented)];
}

/** Objects with the same keys and only primitive values share one header. */
function tableOf(items: Value[]): { fields: string[]; rows: Primitive[][] } | undefined {
  if (!items.every(isMembers)) return undefined;
  const fields = Object.keys(items[0] ?? {});
  const hasFields = (item: Members): boolean =>
    Object.keys(item).length === fields.length && fields.every((key) => Object.hasOwn(item, key));
  if (fields.length === 0 || !items.every(hasFields)) return undefined;
  const rows = items.map((item) => fields.map((key) => item[key] ?? null));
  return rows.every((row) => row.every(isPrimitive)) ? { fields, rows } : undefined;
}

function primitiveText(value: Primitive): string {
  if (typeof value !== 'string') return String(value);
  const looksLikeNumber = !Number.isNaN(Number(value));
  return looksLikeNumber || LOOKS_LIKE_SYNTAX.test(value) ? quoted(value) : value;
}

function quoted(text: string): string {
  const escaped = text.replace(/["\\\n\r\t]/g, (char) => `\\${ESCAPES[char] ?? char}`);
  return `"${escaped}"`;
}

const keyText = (key: string): string => (PLAIN_KEY.test(key) ? key : quoted(key));
const rowText = (cells: Primitive[]): string => cells.map(primitiveText).join(',');
const indented = (line: string): string => INDENT + line;
const isPrimitive = (value: Value): value is Primitive =>
  typeof value !== 'object' || value === null;
const isMembers = (value: Value): value is Members => !isPrimitive(value) && !Array.isArray(value);

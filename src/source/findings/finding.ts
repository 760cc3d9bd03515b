import type { Json } from '../../util/json.js';
import type { Pointer } from '../../util/pointer.js';
import type { Replacement, Span } from '../../util/span.js';

export type { Span };

/** A range in the file that the user wrote. 1-based; `endColumn` is exclusive. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** Inside a recipe: the other places, in it and where it is used. */
  related?: Place[];
}

/** Which part of a member to point at: its key, or a span inside its string value. The default is the value. */
export type Target = Span | 'key';

export type Locate = (pointer: Pointer, target?: Target) => Place;

export const SEVERITIES = {
  error: 'SEVERITY_ERROR',
  warning: 'SEVERITY_WARNING',
  info: 'SEVERITY_INFO',
} as const;
export type Level = keyof typeof SEVERITIES;
export type Severity = (typeof SEVERITIES)[Level];

/** A change to one member: inside its string, to its key, to its scalar value, or a new member before it. */
export type Edit =
  Replacement | { key: string } | { value: Json } | { before: [key: string, value: Json] };

/** An edit, or the value for a member that is null or absent. An absent one is written before its `sibling`. */
export type Change = Edit | { fill: Json; sibling: string };

/** Something seen in a document. It gets a line and column only when it becomes a Finding. */
export interface Problem {
  rule: string;
  level: Level;
  pointer: Pointer;
  target?: Target;
  message: string;
  help?: string;
  fix?: Change;
}

/** Text to put in place of a range of the finding's file. */
export interface Fix extends Omit<Place, 'file'> {
  text: string;
}

/** Turns a change to a value into an edit of the text, if the text can take it. */
export type FixFor = (pointer: Pointer, change: Change) => Fix | undefined;

export interface Finding extends Place {
  severity: Severity;
  message: string;
  location: Pointer;
  rule: string;
  help?: string;
  fix?: Fix;
}

export function toFinding(problem: Problem, locate: Locate, fixFor?: FixFor): Finding {
  const { rule, level, pointer, target, message, help } = problem;
  const { file, line, column, endLine, endColumn, related } = locate(pointer, target);
  const severity = SEVERITIES[level];
  const finding: Finding = {
    severity,
    message,
    location: pointer,
    rule,
    file,
    line,
    column,
    endLine,
    endColumn,
  };
  const fix = problem.fix && fixFor?.(pointer, problem.fix);
  if (related) finding.related = related;
  if (help) finding.help = help;
  if (fix) finding.fix = fix;
  return finding;
}

export const isError = (finding: Finding): boolean => finding.severity === SEVERITIES.error;
export const isWarning = (finding: Finding): boolean => finding.severity === SEVERITIES.warning;

export function byPosition(a: Place, b: Place): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

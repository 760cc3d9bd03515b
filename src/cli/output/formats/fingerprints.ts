import { createHash } from 'node:crypto';
import { relative, sep } from 'node:path';
import { isRegularFile, readTextFile } from '../../../source/files/files.js';
import type { TextFile } from '../../../source/files/text-file.js';
import { CxError } from '../../../source/findings/errors.js';
import { byPosition, type Finding } from '../../../source/findings/finding.js';

/** How much of a line counts on each side of a finding. Minified JSON is all one line. */
const CONTEXT = 100;

/** One spelling for a file, however it was typed. */
export const pathFrom = (root: string, file: string): string =>
  relative(root, file).replaceAll(sep, '/');

/**
 * A different fingerprint for each finding, in their order, by which a CI system knows it in the next run.
 * Line numbers and indexes are left out because they move, and the message because it can quote live data.
 */
export function fingerprintsOf(findings: Finding[], root: string): string[] {
  const inFileOrder = [...findings.entries()].sort(([, a], [, b]) => byPosition(a, b));
  const occurrences = new Map<string, number>();
  const fingerprints: string[] = [];
  let last: { name: string; source?: TextFile } | undefined;

  for (const [index, finding] of inFileOrder) {
    const { rule, file, location, message } = finding;
    if (last?.name !== file) last = { name: file, source: sourceOf(file) };
    const member = location.replace(/\/\d+(?=\/|$)/g, '');
    const text = last.source ? textAround(finding, last.source) : message;
    const identity = JSON.stringify([pathFrom(root, file), rule, member, text]);
    const occurrence = (occurrences.get(identity) ?? 0) + 1;
    occurrences.set(identity, occurrence);
    fingerprints[index] = digest(`${identity}${occurrence}`);
  }
  return fingerprints;
}

/** Stdin and a live dashboard have no file, and a finding may be that its file is too large to read. */
function sourceOf(name: string): TextFile | undefined {
  try {
    return isRegularFile(name) ? readTextFile(name) : undefined;
  } catch (error) {
    if (error instanceof CxError) return undefined;
    throw error;
  }
}

function textAround({ line, column }: Finding, source: TextFile): string[] {
  const text = source.line(line);
  const start = column - 1;
  const before = text.slice(Math.max(0, start - CONTEXT), start);
  const after = text.slice(start, start + CONTEXT);
  // JSON gains a comma when a member is added below.
  return [before, after].map((part) => part.replace(/[\s,]/g, ''));
}

const digest = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 32);

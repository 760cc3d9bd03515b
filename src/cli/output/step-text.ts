import type { Action, Step } from '../../deploy/step.js';
import { folderName } from '../../tenant/folder-tree.js';
import { hanging, oneLine, unbroken, type Paint } from './terminal.js';
import { verifiedText } from './verify-text.js';

const DONE: Record<Action, string> = {
  create: 'Created',
  replace: 'Replaced',
  unchanged: 'Unchanged',
  skipped: 'Skipped',
  delete: 'Deleted',
  conflict: 'Left alone',
  failed: 'Not deployed',
};

export const verbOf = ({ write, action }: Step): string =>
  write ? `Would ${action}` : DONE[action];

/** What a deploy did about one dashboard, or would do. */
export function stepText(step: Step, profile: string, paint: Paint): string {
  const { action, name, destination, changes } = step;
  const verb = paint(step.error ? 'red' : 'green', verbOf(step));
  const subject = name ? `"${oneLine(name)}"` : unbroken(step.file);
  const isOnlyMark = action === 'replace' && step.loaded && changes.length === 0;
  const facts = {
    Id: step.id,
    Folder: destination && unbroken(folderName(destination)),
    Profile: profile,
    Changed: isOnlyMark ? 'only its mark' : undefined,
    Verified: verificationOf(step),
    Backup: step.backup,
    Note: step.notes?.map(oneLine).join('\n'),
    Reason: reasonOf(step, 'above'),
  };
  const lines = Object.entries(facts).flatMap(([label, value]) =>
    value ? `  ${paint('dim', label.padEnd(9))} ${hanging(value, 12)}` : [],
  );
  return [`${verb} ${subject}`, ...lines].join('\n');
}

export function verificationOf({ action, queries, loaded }: Step): string | undefined {
  if (queries.length > 0) return verifiedText(queries);
  return action === 'unchanged' && loaded ? 'not again; dashboards verify does that' : undefined;
}

/** A failure that the findings explain only points to them. */
export function reasonOf({ error }: Step, findingsAre: 'above' | 'below'): string | undefined {
  if (!error) return undefined;
  const isShownAsFindings = error.code === 'check-failed' || error.code === 'verify-failed';
  if (isShownAsFindings) return error.message.replace(/\. [^]*/, `; see ${findingsAre}.`);
  return [error.message, error.help].filter(Boolean).join('\n');
}

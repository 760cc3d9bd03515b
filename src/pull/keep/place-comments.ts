import { commentsOf, type Comment } from './comments.js';
import {
  childOf,
  columnOf,
  inserted,
  lineEndOf,
  lineStartOf,
  nameOf,
  type Insertion,
  type Member,
  type WrittenPlan,
} from './members.js';

/** Lists whose items are things of their own: a comment on one that is gone must not move to its neighbours. */
const PARTS = new Set([
  'sections',
  'rows',
  'widgets',
  'variables',
  'filters',
  'annotations',
  'links',
]);

interface Counterpart {
  member: Member;
  /** False if it only holds the place where the old member would be. */
  isSame: boolean;
}

/** The new plan's text with the old plan's comments, and those whose subject is gone. */
export function withComments(
  old: WrittenPlan,
  now: WrittenPlan,
): { text: string; lost: Comment[] } {
  const { text } = now.file;
  const lost: Comment[] = [];
  const header: Insertion[] = [];
  const insertions: Insertion[] = [];
  const takenLines = new Set<number>();
  for (const comment of commentsOf(old)) {
    const counterpart = counterpartOf(comment.member, now);
    if (!counterpart) {
      lost.push(comment);
      continue;
    }
    const { member, isSame } = counterpart;
    const side = isSame ? comment.side : 'above';
    const lineEnd = lineEndOf(text, member.start);
    if (member === now.root && side === 'above') {
      header.push({ at: 0, text: `${comment.text}\n${isSame && comment.hasGapAfter ? '\n' : ''}` });
    } else if (side === 'below') {
      const at = lineEndOf(text, member.end - 1) + 1;
      insertions.push({ at, text: `${' '.repeat(blockColumnOf(text, member))}${comment.text}\n` });
    } else if (side === 'beside' && !takenLines.has(lineEnd)) {
      takenLines.add(lineEnd);
      insertions.push({ at: lineEnd, text: ` ${comment.text}` });
    } else {
      const at = lineStartOf(text, member.start);
      insertions.push({ at, text: `${indentAt(text, member.start)}${comment.text}\n` });
    }
  }
  return { text: inserted(text, [...header, ...insertions]), lost };
}

function indentAt(text: string, offset: number): string {
  const lead = text.slice(lineStartOf(text, offset), offset);
  return ' '.repeat(lead.search(/\S|$/));
}

/** A member inside brackets has the column of the key that opens its line. */
function blockColumnOf(text: string, member: Member): number {
  const { parent } = member;
  const isInBrackets = parent?.value && 'flow' in parent.value && parent.value.flow === true;
  return isInBrackets ? blockColumnOf(text, parent) : columnOf(text, member);
}

function counterpartOf(old: Member, now: WrittenPlan): Counterpart | undefined {
  if (!old.parent) return { member: now.root, isSame: true };
  const byId = old.ids.map((id) => now.byId.get(id)).find(Boolean);
  if (byId) return { member: byId, isSame: true };
  // Queries refer to a variable by its name, so one that was made anew is still the same.
  if (old.ids.length > 0 && old.key === undefined) return undefined;

  const parent = counterpartOf(old.parent, now);
  if (!parent) return undefined;
  const member = parent.isSame ? sameChild(old, parent.member) : undefined;
  if (member) return { member, isSame: true };
  return PARTS.has(old.parent.key ?? '') ? undefined : { member: parent.member, isSame: false };
}

function sameChild(old: Member, parent: Member): Member | undefined {
  if (old.key !== undefined) return childOf(parent, old.key);
  const name = nameOf(old);
  const namesakes = parent.children.filter((child) => name !== undefined && nameOf(child) === name);
  if (namesakes.length === 1) return namesakes[0];
  const siblings = old.parent?.children ?? [];
  const isEditedQuery = parent.key === 'queries' && siblings.length === parent.children.length;
  return isEditedQuery ? parent.children[siblings.indexOf(old)] : undefined;
}

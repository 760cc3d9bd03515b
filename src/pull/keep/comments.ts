import { isMap, Parser } from 'yaml';
import { columnOf, lineStartOf, type Member, type WrittenPlan } from './members.js';

/** A comment, and the member that it is about. Those at the top and the end of the file are about the root. */
export interface Comment {
  text: string;
  start: number;
  member: Member;
  side: 'above' | 'beside' | 'below';
  hasGapAfter: boolean;
}

interface Token {
  offset: number;
  source: string;
}

export function commentsOf(plan: WrittenPlan): Comment[] {
  const { text } = plan.file;
  const tokens = commentTokens([...new Parser().parse(text)]).sort((a, b) => a.offset - b.offset);
  return tokens.map(({ offset, source }) => ({
    text: source.trimEnd(),
    start: offset,
    hasGapAfter: /^\r?\n[ \t]*\r?\n/.test(text.slice(offset + source.length)),
    ...subjectAt(plan, offset),
  }));
}

function commentTokens(node: unknown): Token[] {
  if (typeof node !== 'object' || node === null) return [];
  if ('type' in node && node.type === 'comment') return [node as unknown as Token];
  return Object.values(node).flatMap(commentTokens);
}

function subjectAt(
  { file: { text }, members, root }: WrittenPlan,
  offset: number,
): Pick<Comment, 'member' | 'side'> {
  const previous = members.findLast(({ start }) => start < offset);
  const next = members.find(({ start }) => start > offset);
  if (!previous) return { member: root, side: 'above' };

  const lineStart = lineStartOf(text, offset);
  const lead = text.slice(lineStart, offset);
  if (/[^\s-]/.test(lead)) {
    const first = members.find(({ start }) => start >= lineStart && start < offset) ?? previous;
    const opensBlock = first.key === undefined && isMap(first.value) && !first.value.flow;
    return { member: (opensBlock && first.children[0]) || first, side: 'beside' };
  }
  if (next && (lead.length <= columnOf(text, next) || next.parent === previous))
    return { member: next, side: 'above' };
  if (lead === '') return { member: root, side: 'below' };

  // Indented further than what follows, it closes the block above, as a key that was commented out does.
  let member = previous;
  while (member.parent?.parent && columnOf(text, member) > lead.length) member = member.parent;
  return { member, side: 'below' };
}

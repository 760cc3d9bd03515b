import { isDeepStrictEqual } from 'node:util';
import { TextFile } from '../../source/files/text-file.js';
import type { Comment } from './comments.js';
import { withIgnores } from './ignores.js';
import { childOf, readWrittenPlan, type WrittenPlan } from './members.js';
import { withComments } from './place-comments.js';

export interface Merged {
  text: string;
  /** What the old file had that the new text lacks, in words. */
  notKept: string[];
}

/** A pulled plan, with what Coralogix does not store carried over from the plan that it replaces. */
export function pulledOver(present: TextFile, pulled: string): Merged {
  const read = (text: string): WrittenPlan => readWrittenPlan(new TextFile(present.name, text));
  const old = readWrittenPlan(present);
  const fresh = read(pulled);
  const ignoring = withIgnores(old, fresh);
  const now = ignoring.text === pulled ? fresh : read(ignoring.text);
  if (old.loaded && contentOf(old) === contentOf(now)) return { text: present.text, notKept: [] };

  const { text, lost } = withComments(old, now);
  if (!isDeepStrictEqual(read(text).loaded?.wire, fresh.loaded?.wire))
    return { text: pulled, notKept: ['the comments and ignores', ...reuseIn(old)] };
  const comments = lost.map((comment) => describe(comment, present));
  return { text, notKept: [...ignoring.lost, ...comments, ...reuseIn(old)] };
}

/** The order of keys counts, as it orders the variables. */
const contentOf = ({ document }: WrittenPlan): string =>
  JSON.stringify(document.toJS({ maxAliasCount: -1 }));

function describe({ text, start }: Comment, file: TextFile): string {
  return `the comment at line ${file.place({ start, end: start }).line}: ${text}`;
}

function reuseIn({ root, members }: WrittenPlan): string[] {
  const usesRecipes = members.some(({ key, parent }) => key === 'use' && parent?.key === undefined);
  return [
    usesRecipes && 'the use of recipes, which are now written out',
    childOf(root, 'params') && 'params, whose values are now written out',
    childOf(root, 'assumptions') && 'assumptions',
  ].filter((each) => typeof each === 'string');
}

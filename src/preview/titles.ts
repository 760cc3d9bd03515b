import { substitute } from '../dashboard/substitute.js';
import { CxError } from '../source/findings/errors.js';
import { findReferences } from '../util/variable-references.js';
import { bind } from '../viewer/fill.js';
import { optionsFrom } from '../viewer/options.js';
import type { Viewer } from '../viewer/viewer.js';

/** A title with the chosen values in place of its variables. One that has none stays as it is written. */
export async function shownTitle(viewer: Viewer, title: string): Promise<string> {
  const references = findReferences(title).filter(({ spelling }) => spelling === 'braces');
  const replacements = references.map(async ({ name, start, end }) => ({
    start,
    end,
    text: (await choiceOf(viewer, name)) || title.slice(start, end),
  }));
  return substitute(title, await Promise.all(replacements)).text;
}

async function choiceOf(viewer: Viewer, name: string): Promise<string | undefined> {
  if (viewer.copy?.name === name) return viewer.copy.value;
  const variable = viewer.variables.find((each) => each.name === name);
  if (!variable) return undefined;
  try {
    // Either kind of All reads as that word.
    const plain = { ...variable, allIsListed: false };
    const { all, values } = await bind(viewer, plain, optionsFrom(viewer), true);
    return all ? 'All' : values.join(', ');
  } catch (error) {
    // The variable's picker reports it.
    if (error instanceof CxError) return undefined;
    throw error;
  }
}

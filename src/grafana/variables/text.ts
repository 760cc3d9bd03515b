import { Unconvertible } from '../grades.js';
import { replaceReferences } from '../references.js';
import type { Scope, Variable } from './variable.js';

/** A title, legend or description with its variables respelled. */
export function respellText(text: string, { variables }: Pick<Scope, 'variables'>): string {
  return replaceReferences(text, ({ name, field }) => {
    const label = name === '__field' ? /^labels\.(.+)$/.exec(field ?? '')?.[1] : undefined;
    if (label) return `{{${label}}}`;
    const variable = variables.find(name);
    return variable?.picker ? `\${${variable.name}}` : variable?.saved;
  });
}

/** The saved value, for a place where Coralogix takes no variable. */
export function savedValue(variable: Variable, { notes }: Scope): string {
  const { name, picker, saved } = variable;
  if (saved === undefined) {
    throw new Unconvertible(
      `The variable ${name} stands where Coralogix takes none, and has no saved value to write in.`,
    );
  }
  if (!picker) notes.include(variable.notes);
  else {
    notes.lossy(
      `The variable ${name} stands where Coralogix takes none, so its saved value "${saved}" is written in and the picker does not reach here.`,
    );
  }
  return saved;
}

/** A text with each variable's saved value in it. */
export function withSaved(text: string, scope: Scope): string {
  return replaceReferences(text, ({ name }) => {
    const variable = scope.variables.find(name);
    return variable && savedValue(variable, scope);
  });
}

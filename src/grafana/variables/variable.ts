import type { PlanVariable } from '../../plan/format.js';
import type { Notes } from '../grades.js';

/** What became of one of Grafana's variables. */
export interface Variable {
  /** As the plan spells it. */
  name: string;
  /** Without a picker, the saved value is written into each query. */
  picker?: PlanVariable;
  saved?: string;
  /** Whether Grafana's All leaves out the series that lack the label. */
  needsLabel?: boolean;
  /** Whether Grafana would read some of the listed values as patterns, unless it escapes them. */
  listsPatterns?: boolean;
  /** What holds for each panel that uses it. */
  notes: Notes;
  /** What holds for them too, unless a repeat gives the variable one value. */
  allNotes: Notes;
}

/** Where a query is converted. */
export interface Scope {
  variables: {
    /** By its name in Grafana. */
    find(name: string): Variable | undefined;
    /** The pickers that are converted so far, by their names in the plan. */
    pickers(): Record<string, PlanVariable>;
  };
  notes: Notes;
  /** The variable that holds one value here, because of a repeat. */
  repeated?: Variable;
}

/** Records what the use of a variable's picker means for the grade. */
export function noteUse(variable: Variable, { notes, repeated }: Scope): void {
  notes.include(variable.notes);
  if (variable !== repeated) notes.include(variable.allNotes);
}

import { builtInValues, intervalOf, timeRangeParameters } from '../dashboard/built-ins.js';
import type { QuerySite } from '../dashboard/queries.js';
import {
  slotsOf,
  substitute,
  type Binding,
  type Slot,
  type Substituted,
} from '../dashboard/substitute.js';
import type { Variable } from '../dashboard/variables.js';
import { secondsIn, type TimeRange } from '../util/duration.js';
import { CxError } from '../source/findings/errors.js';
import type { Problem } from '../source/findings/finding.js';
import { own } from '../util/json.js';
import { didYouMean } from '../util/words.js';
import { repeatVariableAt } from './repeats.js';
import type { Viewer } from './viewer.js';

/** A query as Coralogix would send it. */
export interface Filled extends Substituted {
  range: TimeRange;
  /** In seconds. */
  interval: number;
  /** Whether "All" stands in it. */
  usesAll: boolean;
}

/** The dashboard is at fault: it names a variable that it does not have. */
export class UndefinedVariable extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Fetches a variable's values. It is passed in, because those queries are filled by this file in turn. */
export type Options = (variable: Variable) => Promise<string[]>;

/** Puts values in place of variables. With `avoidAll`, a variable that is at "All" takes one real value instead. */
export async function fill(
  viewer: Viewer,
  site: QuerySite,
  optionsOf: Options,
  avoidAll = false,
): Promise<Filled> {
  const range = viewer.rangeOf(site.timeFrame);
  const interval = intervalOf(secondsIn(range), site.bucket);
  const builtIns =
    site.language === 'dataprime'
      ? timeRangeParameters(range, interval)
      : builtInValues(secondsIn(range), interval);
  const repeated = repeatVariableAt(viewer, site.pointer);
  let usesAll = false;

  async function bindingOf(variable: Variable, allowAll: boolean): Promise<Binding> {
    if (variable !== repeated) return bind(viewer, variable, optionsOf, allowAll);
    // A copy of a repeated section sees one value.
    const { values } = viewer.copy
      ? { values: [viewer.copy.value] }
      : await bind(viewer, variable, optionsOf, false);
    return { type: variable.type, values: values.slice(0, 1), all: false };
  }

  async function textFor(slot: Slot): Promise<string> {
    const builtIn = builtIns.get(slot.name);
    const variable = viewer.variables.find(({ name }) => name === slot.name);
    if (builtIn === undefined && !variable) {
      const help = didYouMean(slot.name, [
        ...viewer.variables.map(({ name }) => name),
        ...builtIns.keys(),
      ]);
      const message = `The dashboard has no variable "${slot.name}".`;
      throw new UndefinedVariable({
        rule: 'variable/undefined',
        level: 'error',
        pointer: site.pointer,
        target: slot,
        message,
        help,
      });
    }
    const binding: Binding = variable
      ? await bindingOf(variable, slot.takesAll && !avoidAll)
      : { type: 'literal', values: [builtIn ?? ''], all: false };
    usesAll ||= binding.all;
    const text = slot.render(binding);
    if (text !== undefined) return text;
    const message = `The variable "${slot.name}" has no value that can stand here.`;
    throw new CxError(
      'unavailable',
      'no-value',
      message,
      `Give it one with --var ${slot.name}=VALUE.`,
    );
  }

  const replacements = [];
  for (const slot of slotsOf(site.language, site.text))
    replacements.push({ ...slot, text: await textFor(slot) });
  return { ...substitute(site.text, replacements), range, interval, usesAll };
}

/** What the variable holds when the dashboard opens. With nothing chosen, that is its first option. */
export async function bind(
  viewer: Viewer,
  variable: Variable,
  optionsOf: Options,
  allowAll: boolean,
): Promise<Binding> {
  const { type } = variable;
  const chosen = own(viewer.chosen, variable.name);
  const selected =
    type === 'multi' && chosen?.includes('All') ? 'all' : (chosen ?? variable.selected);
  if (selected === 'all' && allowAll) {
    if (variable.allIsListed) return { type, values: await optionsOf(variable), all: false };
    return { type, values: [], all: true };
  }
  if (selected !== 'all' && selected.length > 0) return { type, values: selected, all: false };
  return { type, values: (await optionsOf(variable)).slice(0, 1), all: false };
}

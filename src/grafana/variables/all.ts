import type { PlanVariable } from '../../plan/format.js';
import { Notes } from '../grades.js';
import type { GrafanaVariable } from '../model.js';
import type { Variable } from './variable.js';

const ANYTHING = /^\(?(\.\*\??|\*)\)?$/;
const ANY_VALUE = /^\(?\.\+\??\)?$/;

/** Without an `allValue`, Grafana's All is the options that the picker offers. */
export const allIsListed = ({ includeAll, allValue = '' }: GrafanaVariable): boolean =>
  includeAll && !ANYTHING.test(allValue) && !ANY_VALUE.test(allValue);

/** The picker with the same choice of several values, and the same All. */
export function withAll(
  variable: GrafanaVariable,
  picker: PlanVariable,
): Pick<Variable, 'picker' | 'needsLabel' | 'allNotes'> {
  const { name, multi, includeAll, allValue, options } = variable;
  const allNotes = new Notes();
  if (!includeAll) return { picker: multi ? { ...picker, multi, all: false } : picker, allNotes };
  if (!allIsListed(variable))
    return {
      picker: { ...picker, multi: true },
      needsLabel: ANY_VALUE.test(allValue ?? ''),
      allNotes,
    };

  const listed = variable.type === 'custom' && options.map(({ value }) => value);
  const named = allValue?.replace(/^\((.*)\)$/, '$1').split('|');
  const isSame = listed && named?.toSorted().join() === listed.toSorted().join();
  if (allValue !== undefined && !isSame)
    allNotes.lossy(`All stood for "${allValue}" in ${name}, and here it stands for its options.`);
  if (picker.default === undefined)
    return { picker: { ...picker, multi: true, all: 'listed' }, allNotes };
  allNotes.unconfirmed(
    `In Grafana, All in ${name} means only its options; when a viewer picks it in Coralogix, it may mean any value.`,
  );
  return { picker: { ...picker, multi: true }, allNotes };
}

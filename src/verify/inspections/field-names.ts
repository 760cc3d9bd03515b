import { keypathText } from '../../dataprime/keypath.js';
import type { Problem } from '../../source/findings/finding.js';
import { formatDuration, secondsIn } from '../../util/duration.js';
import { nearest } from '../../util/words.js';
import { FieldNames, namesIn, type FieldName } from '../field-names.js';
import { searchedFields, shownFields, type SourceField } from '../source-fields.js';
import type { Inspection } from './inspection.js';

/** For one query, of those that a sample does not settle. */
const MOST_LOOKUPS = 5;
const SLIP = 0.2;

/** The server says nothing about a misspelt field in a Lucene search, and never sees a table's columns. */
export const inspectFieldNames: Inspection = async ({ viewer, request, hasData, sample }) => {
  const { site, tier, filled } = request;
  if (site.language === 'promql') return [];
  // A DataPrime count has a row even when nothing matches.
  const searched = searchedFields(request, hasData && site.language === 'lucene');
  const named = [...searched, ...shownFields(viewer, request)];
  if (named.length === 0) return [];
  const own = hasData && site.language === 'dataprime' ? namesIn((await sample()).rows) : [];
  const open = named.filter(({ field }) => !isAmong(field, own));
  if (!open[0]) return [];

  const lookup = new FieldNames(viewer.client, open[0].dataset, tier, filled.range);
  const common = await lookup.common();
  // Why a tier has no rows at all is said elsewhere.
  if (common.length === 0) return [];
  const doubts = open
    .filter(({ field }) => !isAmong(field, common))
    .map((each) => ({ ...each, meant: lookalikeOf(each, [...own, ...common]) }))
    .filter(({ mayBeBuiltIn, meant }) => !mayBeBuiltIn || meant)
    .sort((a, b) => Number(!a.meant) - Number(!b.meant));
  const problems = doubts
    .slice(0, MOST_LOOKUPS)
    .map(async ({ field, dataset, pointer, target, meant }): Promise<Problem[]> => {
      if (await lookup.exists(field)) return [];
      const name = typeof field === 'string' ? field : keypathText(field);
      const message = `No ${dataset} have the field ${name} in the last ${formatDuration(secondsIn(lookup.range))}.`;
      const help = meant ? `Did you mean ${meant}?` : 'Find its name with: cx search-fields TEXT';
      return [
        { rule: 'dataprime/unknown-field', level: 'warning', pointer, target, message, help },
      ];
    });
  const skipped = doubts.slice(MOST_LOOKUPS).map(({ pointer, target }): Problem => {
    const message = `This field was not looked up, as a query gets only ${MOST_LOOKUPS} lookups.`;
    return { rule: 'server/skipped', level: 'info', pointer, target, message };
  });
  return [...(await Promise.all(problems)).flat(), ...skipped];
};

/** As `namesIn` would give it. */
function nameOf(field: FieldName): string {
  if (typeof field === 'string') return field;
  return [...(field.root === '$d' ? [] : [field.root]), ...field.keys].join('.');
}

const bareOf = (name: string): string => name.replace(/^(\$[lm]|coralogix(\.metadata)?)\./, '');

function isAmong(field: FieldName, names: string[]): boolean {
  const wanted = nameOf(field);
  return names.some((name) => name === wanted || name.startsWith(`${wanted}.`));
}

function lookalikeOf({ field, mayBeBuiltIn }: SourceField, names: string[]): string | undefined {
  const wanted = nameOf(field);
  const bare = bareOf(wanted).toLowerCase();
  const namesake = names.find(
    (name) => bareOf(name).toLowerCase() === bare || name.toLowerCase().endsWith(`.${bare}`),
  );
  if (!mayBeBuiltIn) return nearest(wanted, names) ?? namesake;
  if (namesake) return undefined;
  const shortNames = names.map((name) => bareOf(name).replace(/^(process\.)?tags\./, ''));
  return nearest(bareOf(wanted), [...names, ...shortNames], SLIP);
}

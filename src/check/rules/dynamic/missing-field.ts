import type { QuerySite } from '../../../dashboard/queries.js';
import { visualFieldsOf } from '../../../dashboard/read-fields.js';
import type { FieldUse, VisualField } from '../../../dashboard/widgets/description.js';
import { keypathText } from '../../../dataprime/keypath.js';
import { missOf } from '../../outputs.js';
import type { Observation, Rule } from '../../rule.js';
import type { Subject } from '../../subject.js';
import { dataprime, field, widget } from './examples.js';

/** Without one of these, the rest of the widget is still drawn. */
const OPTIONAL: FieldUse[] = ['column', 'rule', 'caption'];

const stat = (name: string): string =>
  widget(dataprime('aggregate count() as hits'), `"stat": { "valueFields": [${field(name)}] }`);

export const dynamicMissingField: Rule = {
  id: 'dynamic/missing-field',
  level: 'error',
  why: 'Coralogix saves a field that names no column of the query, and the chart stays empty. A table only drops the column, so there it is a warning, as is a name whose spelling is not confirmed.',
  example: { in: 'jsonWidget', wrong: stat('count'), right: stat('hits') },
  *check(subject) {
    const readers = new Map<string, { field: VisualField; sites: QuerySite[] }>();
    for (const site of subject.queries) {
      for (const field of visualFieldsOf(subject.dashboard, site)) {
        const key = `${field.pointer} ${keypathText(field.keypath)}`;
        readers.set(key, { field, sites: [...(readers.get(key)?.sites ?? []), site] });
      }
    }
    for (const { field, sites } of readers.values()) yield* judge(subject, field, sites);
  },
};

/** One query is enough to supply a field, except the category that several queries' bars share. */
function judge(subject: Subject, field: VisualField, sites: QuerySite[]): Observation[] {
  const misses = sites.flatMap((site) => missOf(subject, site, field) ?? []);
  const [miss] = misses;
  if (!miss) return [];
  const { pointer, use } = field;
  if (misses.length === sites.length) {
    const isFatal = misses.every(({ isCertain }) => isCertain) && !OPTIONAL.includes(use);
    return [
      { pointer, level: isFatal ? 'error' : 'warning', message: miss.message, help: miss.help },
    ];
  }
  if (use !== 'category' || !sites[0]?.visualization?.name.endsWith('BarsMulti')) return [];
  const message = `Only some of the queries produce "${field.keypath.keys.join('.')}", and their bars are matched by it.`;
  return [{ pointer, level: 'warning', message, help: 'Group each query by the same name.' }];
}

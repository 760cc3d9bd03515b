import type { ResultRow } from '../../coralogix/dataprime.js';
import type { VerticalBars, VerticalBarsMulti, WidgetsDynamic } from '../../dashboard/model.js';
import type { Answer } from '../answer.js';
import { addedUp, type Category, type Portion } from '../categories.js';
import { nameOf } from '../naming.js';
import { definitionFor, settingsFor } from './queries.js';
import {
  fromEach,
  labelColumns,
  labelsOf,
  numberIn,
  requireColumns,
  valueColumns,
  type Column,
  type Result,
} from './result.js';

type Fields = Pick<
  VerticalBars,
  'valueField' | 'categoryFields' | 'subCategoryFields' | 'groupNameTemplate' | 'stackNameTemplate'
>;
type Compared = Pick<
  VerticalBarsMulti,
  'categoryFields' | 'groupNameTemplate' | 'queryFieldSettings' | 'sortOrder'
>;

/** Bars or slices, with a part for each subcategory. */
export const categoriesIn = (fields: Fields, answers: Answer[], notes: string[]): Category[] =>
  addedUp(fromEach(answers, notes, (result) => portionsIn(result, fields)));

/** Bars with a part for each query, in the widget's order. */
export function comparedIn(
  widget: WidgetsDynamic,
  bars: Compared,
  answers: Answer[],
  notes: string[],
): Category[] {
  const portions = fromEach(answers, notes, (result) => {
    const { valueField } = settingsFor(widget, result.answer, bars.queryFieldSettings) ?? {};
    const part = queryName(widget, bars, definitionFor(widget, result.answer).id);
    return portionsIn(result, { ...bars, valueField }).map((portion) => ({ ...portion, part }));
  });
  const { strategy, orderDirection } = bars.sortOrder ?? {};
  const ranked = strategy?.queryValue && queryName(widget, bars, strategy.queryValue.queryId);
  const size = ({ parts, total }: Category): number => (ranked ? (parts.get(ranked) ?? 0) : total);
  const isDescending = strategy?.category
    ? orderDirection === 'ORDER_DIRECTION_DESC'
    : orderDirection !== 'ORDER_DIRECTION_ASC';
  const ascending = (a: Category, b: Category): number =>
    strategy?.category ? a.name.localeCompare(b.name, 'en', { numeric: true }) : size(a) - size(b);
  return addedUp(portions).sort((a, b) => (isDescending ? ascending(b, a) : ascending(a, b)));
}

/** Its own name, or else its value's column, or else its place: the first that no other query shares. */
function queryName({ queryDefinitions = [] }: WidgetsDynamic, bars: Compared, id?: string): string {
  const names = queryDefinitions.map((query) => {
    const settings = bars.queryFieldSettings?.find(({ queryId }) => queryId === query.id);
    return query.name || settings?.valueField?.keypath?.join('.');
  });
  const index = queryDefinitions.findIndex((query) => query.id === id);
  const name = names[index];
  const isUnique = names.filter((other) => other === name).length === 1;
  return name && isUnique ? name : `Query ${Math.max(index, 0) + 1}`;
}

function portionsIn(result: Result, fields: Fields): Portion[] {
  const { valueField, categoryFields = [], subCategoryFields } = fields;
  const values = valueColumns(result, valueField && [valueField]).slice(0, 1);
  const picksOwn = !valueField && categoryFields.length === 0;
  const groups = picksOwn ? labelColumns(result) : requireColumns(result, categoryFields);
  const stacks = requireColumns(result, subCategoryFields);
  const all = [...labelColumns(result), ...groups, ...stacks, ...values];
  function nameIn(row: ResultRow, columns: Column[], template?: string): string {
    if (columns.length === 0) return '';
    const labels = labelsOf(row, template ? all : columns);
    const only = columns.map(({ name }) => name);
    return nameOf({ labels, points: [] }, template, only) || '(none)';
  }
  return values.flatMap((column) =>
    result.rows.flatMap((row) => {
      const value = numberIn(column.of(row));
      if (value === undefined) return [];
      const name = nameIn(row, groups, fields.groupNameTemplate) || column.name;
      return [{ name, part: nameIn(row, stacks, fields.stackNameTemplate), value }];
    }),
  );
}

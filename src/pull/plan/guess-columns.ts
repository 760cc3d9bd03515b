import { isDeepStrictEqual } from 'node:util';
import type { PlanColumn, PlanColumnOrWidth, PlanQuery, PlanWidget } from '../../plan/format.js';
import {
  asList,
  asNumber,
  asString,
  at,
  stringsIn,
  type Json,
  type JsonObject,
} from '../../util/json.js';
import { stated } from './guess.js';
import { numberKeysOf, thresholdsOf } from './guess-query.js';
import { isEmpty } from './patch.js';
import { asColumn, asField } from './plan-words.js';

/** A dynamic table's columns, each with its width and with the format that its rule gives it. */
export function guessColumns(table: JsonObject, { promql }: PlanQuery): PlanWidget['columns'] {
  const widths = asList(at(table, 'settings', 'columnWidths'));
  const columns = asList(table.columns).map((column): [string, PlanColumnOrWidth] => {
    const field = at(column, 'field');
    const rule = asList(table.rules).find((each) =>
      isDeepStrictEqual(at(each, 'ruleScope', 'field'), field),
    );
    const name = nameOf(field, rule, promql);
    const path = stringsIn(at(field, 'keypath')).join('.');
    const width = asNumber(
      at(
        widths.find((each) => at(each, 'columnName') === path),
        'width',
      ),
    );
    const format = formatOf(rule, name);
    return [name, isEmpty(format) ? (width ?? 'auto') : stated({ ...format, width })];
  });
  if (columns.length === 0) return undefined;
  return columns.every(([, format]) => format === 'auto')
    ? columns.map(([name]) => name)
    : Object.fromEntries(columns);
}

/** A rule is named after its column as the plan spelled it. */
function nameOf(field: Json | undefined, rule: Json | undefined, promql?: string): string {
  const name = asColumn(field, promql) ?? '$d';
  const spellings = [asField(field), `#${name}`];
  if (name.endsWith('_0')) spellings.push('value', name.slice(0, -2));
  return spellings.find((each) => each !== undefined && each === at(rule, 'name')) ?? name;
}

function formatOf(rule: Json | undefined, name: string): PlanColumn {
  const property = (key: string): Json | undefined =>
    asList(at(rule, 'properties'))
      .map((each) => at(each, 'definition', key))
      .find((each) => each !== undefined);
  const title = asString(property('columnDisplayName'));
  const mappings = asList(at(property('valuesMapping'), 'mappings')).map(
    (each): [string, string] => [
      asString(at(each, 'inputValue')) ?? '',
      asString(at(each, 'replaceValue')) ?? '',
    ],
  );
  return stated({
    title,
    ...numberKeysOf(property('units')),
    thresholds: thresholdsOf(at(property('thresholds'), 'values')),
    mappings: mappings.length > 0 ? Object.fromEntries(mappings) : undefined,
    link: linkOf(at(property('link'), 'actions', 0), title ?? name),
  });
}

function linkOf(action: Json | undefined, heading: string): PlanColumn['link'] {
  const url = asString(at(action, 'url'));
  const title = asString(at(action, 'name'));
  return url && title && title !== heading ? { title, url } : url;
}

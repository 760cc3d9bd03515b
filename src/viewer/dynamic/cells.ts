import type { ResultRow } from '../../coralogix/dataprime.js';
import type { PropertyDefinition, RuleScope, Table } from '../../dashboard/model.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';
import { isObject } from '../../util/json.js';
import type { Answer } from '../answer.js';
import { cellText, roleOf, type Cell, type Cells, type Heading } from '../cells.js';
import { REDUCERS } from '../reduce.js';
import { textOf } from '../series.js';
import { columnsIn } from '../table.js';
import { thresholdAt } from '../thresholds.js';
import { formatNumber } from '../units.js';
import {
  columnNames,
  findColumn,
  keypathIn,
  noSuchColumn,
  numberIn,
  resultOf,
  type Column,
  type Result,
} from './result.js';
import { fillTemplate, formatIn, keypathNamed, matchIn } from './text.js';
import { isSameValue } from './values.js';

interface Formatted {
  heading: Heading;
  cells: Cell[];
}

/** The least and the most of a column's numbers. */
interface Extent {
  min: number;
  max: number;
}

const ALIGNMENTS = {
  TEXT_ALIGNMENT_UNSPECIFIED: undefined,
  TEXT_ALIGNMENT_LEFT: 'left',
  TEXT_ALIGNMENT_CENTER: 'center',
  TEXT_ALIGNMENT_RIGHT: 'right',
} as const;

/** The rows of several queries follow one another. */
export function cellsIn(table: Table, answers: Answer[], notes: string[]): Cells {
  const results = answers.map(resultOf);
  const named = (table.columns ?? []).flatMap(({ field }) => (field ? keypathIn(field) : []));
  const wanted = named.length > 0 ? named : ownColumns(results);
  const shown = wanted.filter((keypath) => results.some((each) => findColumn(each, keypath)));
  const errors = wanted
    .filter((keypath) => !shown.includes(keypath))
    .flatMap((keypath) => (results[0] ? noSuchColumn(results[0], keypath) : []));
  if (errors[0] && shown.length === 0) throw errors[0];
  notes.push(...errors.map(({ message, help = '' }) => `${message} ${help}`.trim()));
  const columns = shown.map((keypath) => formatted(table, keypath, results));
  return {
    columns: columns.map(({ heading }) => heading),
    rows: (columns[0]?.cells ?? []).map((_, row) =>
      columns.flatMap(({ cells }) => cells[row] ?? []),
    ),
  };
}

function ownColumns(results: Result[]): Keypath[] {
  const names = results.flatMap((result) =>
    result.rows.some(({ metadata }) => metadata.timestamp)
      ? columnsIn(result.rows)
      : columnNames(result),
  );
  return [...new Set(names)].map(keypathNamed);
}

function formatted(table: Table, keypath: Keypath, results: Result[]): Formatted {
  const name = keypath.keys.join('.');
  const entries = results.flatMap((result) => {
    const column = findColumn(result, keypath);
    return result.rows.map((row) => ({ result, row, value: column?.of(row) }));
  });
  const values = entries.map(({ value }) => value);
  const role = roleOf(keypathText(keypath), values);
  // Which of two rules wins is not confirmed. Here the later one does.
  const format = (table.rules ?? [])
    .filter(({ ruleScope = {} }) => isInScope(ruleScope, keypath, typeOf(role, values)))
    .flatMap(({ properties = [] }) => properties)
    .reduce<PropertyDefinition>((all, { definition }) => ({ ...all, ...definition }), {});
  const numbers = values.flatMap((value) => numberIn(value) ?? []);
  const extent = { min: REDUCERS.min(numbers), max: REDUCERS.max(numbers) };
  return {
    heading: {
      name: format.columnDisplayName || name || 'document',
      role,
      width: table.settings?.columnWidths?.find(({ columnName }) => columnName === name)?.width,
      align: format.alignment && ALIGNMENTS[format.alignment],
    },
    cells: entries.map(({ result, row, value }) => ({
      value,
      text: textUnder(format, value, role, extent),
      color: colorUnder(format, value, extent),
      links: linksUnder(format, result, row),
    })),
  };
}

function isInScope(
  { field, regex, fieldType }: RuleScope,
  keypath: Keypath,
  type: string,
): boolean {
  if (field) return keypathText(keypathIn(field)) === keypathText(keypath);
  if (regex) return matchIn(regex, keypath.keys.join('.')) !== undefined;
  return fieldType === `FIELD_DATA_TYPE_${type}`;
}

function typeOf(role: Heading['role'], values: unknown[]): string {
  if (role === 'time') return 'TIMESTAMP';
  if (role === 'number') return 'NUMBER';
  const value = values.find((each) => each !== undefined && each !== null);
  if (Array.isArray(value)) return 'ARRAY';
  return isObject(value) ? 'OBJECT' : (typeof value).toUpperCase();
}

function textUnder(
  { regexExtract, valuesMapping, valuesAlias, units }: PropertyDefinition,
  cell: unknown,
  role: Heading['role'],
  extent: Extent,
): string {
  if (cell === undefined || cell === null) return '';
  const value = (regexExtract ? matchIn(regexExtract, textOf(cell)) : undefined) ?? cell;
  const mapping = valuesMapping?.mappings?.find(({ inputValue = '', type }) =>
    type === 'VALUES_MAPPING_TYPE_REGEX'
      ? matchIn(inputValue, textOf(value)) !== undefined
      : isSameValue(inputValue, value),
  );
  if (mapping) return mapping.replaceValue ?? '';
  if (valuesAlias) return valuesAlias;
  const number = numberIn(value);
  if (!units || number === undefined || role === 'time') return cellText(value, role);
  // In a table, this unit is the value's place in the range.
  const { min = extent.min, max = extent.max } = units;
  const shown = units.unit === 'UNIT_PERCENT' ? ((number - min) / (max - min) || 0) * 100 : number;
  return formatNumber(shown, formatIn(units));
}

function colorUnder(format: PropertyDefinition, cell: unknown, extent: Extent): string | undefined {
  const number = numberIn(cell);
  if (!format.thresholds || number === undefined) return undefined;
  const { values: thresholds, type: thresholdType, ...range } = format.thresholds;
  return thresholdAt({ ...extent, ...range, thresholds, thresholdType }, number)?.color;
}

function linksUnder({ link }: PropertyDefinition, result: Result, row: ResultRow): Cell['links'] {
  const encoded = (column?: Column): string | undefined =>
    column && encodeURIComponent(wellFormed(textOf(column.of(row) ?? '')));
  return link?.actions
    ?.filter(({ url = '' }) => /^https?:\/\//i.test(url))
    .map(({ name = '', url = '' }) => ({
      name,
      url: fillTemplate(url, (key) => encoded(findColumn(result, keypathNamed(key)))),
    }));
}

/** `encodeURIComponent` throws on half of a surrogate pair, which a cut log line can end in. */
const wellFormed = (text: string): string => Buffer.from(text).toString();

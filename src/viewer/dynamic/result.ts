import type { ResultRow } from '../../coralogix/dataprime.js';
import { fromObservationField } from '../../dashboard/fields.js';
import type { ObservationField } from '../../dashboard/model.js';
import { isTimeName } from '../../dashboard/read-fields.js';
import { keypathText, shortKeypathText, type Keypath } from '../../dataprime/keypath.js';
import { didYouMean, listOf } from '../../util/words.js';
import type { Answer } from '../answer.js';
import { aggregateColumns, TIME_COLUMN } from '../lucene.js';
import { isNumber, leavesOf, secondsOf, textOf } from '../series.js';
import { cellOf } from '../table.js';

// A dynamic widget treats the result of any language as a table, and names its columns by fields.

export interface Column {
  name: string;
  of: (row: ResultRow) => unknown;
}

export interface Result {
  answer: Answer;
  rows: ResultRow[];
}

/** Why a visualization can draw nothing from a result that has rows. */
export class FieldError extends Error {
  constructor(
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}

export const PROMQL_VALUE = 'value';
const MOST_LISTED = 10;

export const resultOf = (answer: Answer): Result => ({
  answer,
  rows: answer.site.language === 'promql' ? metricRows(answer) : answer.rows,
});

/** A row for each sample where time is an axis, and otherwise for each series' last. */
function metricRows({ site, series }: Answer): ResultRow[] {
  const draws = site.visualization?.draws;
  const hasTime = !site.instant && (draws === 'series' || draws === 'grid');
  return series.flatMap(({ labels, measure, points }) =>
    (hasTime ? points : points.slice(-1)).map(({ seconds = 0, value }) => ({
      metadata: {},
      labels: {},
      userData: {
        ...(measure && { __name__: measure }),
        ...labels,
        ...(hasTime && { [TIME_COLUMN]: new Date(seconds * 1000).toISOString() }),
        [PROMQL_VALUE]: value,
      },
    })),
  );
}

/** An empty keypath is the row's whole body. */
export const keypathIn = (field: ObservationField): Keypath =>
  fromObservationField(field) ?? { root: '$d', keys: [] };

/** A column under the name that it has in our own rows. */
export const dataColumn = (name: string): Column => columnAt({ root: '$d', keys: [name] });

export function columnAt(keypath: Keypath): Column {
  const text = keypathText(keypath);
  const isBare = keypath.root !== '$d';
  return {
    name: keypath.keys.join('.') || 'document',
    of: (row) => cellOf(isBare ? { ...row, userData: {} } : row, text),
  };
}

export function findColumn({ answer, rows }: Result, keypath: Keypath): Column | undefined {
  const name = keypath.keys.join('.');
  const { language } = answer.site;
  const aggregates = language === 'lucene' ? aggregateColumns(answer.body) : [];
  const aggregate = aggregates.find(({ spellings }) => spellings.test(name));
  if (aggregate) return { ...dataColumn(aggregate.alias), name };
  if (aggregates.some(({ alias }) => alias === name)) return undefined;
  const candidates = [
    columnAt(keypath),
    ...(aggregates.length > 0 ? [dataColumn(name)] : []),
    ...(language !== 'dataprime' && isTimeName(keypath) ? [dataColumn(TIME_COLUMN)] : []),
  ];
  return candidates.find((column) => rows.some((row) => column.of(row) !== undefined));
}

export function requireColumn(result: Result, field: ObservationField): Column {
  const keypath = keypathIn(field);
  const column = findColumn(result, keypath);
  if (column) return column;
  throw noSuchColumn(result, keypath);
}

export const requireColumns = (result: Result, fields: ObservationField[] = []): Column[] =>
  fields.map((field) => requireColumn(result, field));

export function noSuchColumn(result: Result, keypath: Keypath): FieldError {
  const name = shortKeypathText(keypath);
  const known = columnNames(result);
  const list = known.length <= MOST_LISTED ? `It has ${listOf(known, 'and')}.` : undefined;
  const help = known.includes(keypath.keys.join('.'))
    ? 'Give the field the scope DATASET_SCOPE_USER_DATA.'
    : (didYouMean(name, known) ?? list);
  return new FieldError(`The result has no column "${name}".`, help);
}

/** As a field would name them. */
export function columnNames({ answer, rows }: Result): string[] {
  const aggregates = answer.site.language === 'lucene' ? aggregateColumns(answer.body) : [];
  const names = new Set(rows.flatMap(({ userData }) => leavesOf(userData).map(([name]) => name)));
  return [...names]
    .filter((name) => name !== TIME_COLUMN && name !== '__name__')
    .map((name) => aggregates.find(({ alias }) => alias === name)?.name ?? name);
}

/** The value fields, or every column of numbers if the visualization names none. */
export function valueColumns(result: Result, fields: ObservationField[] = []): Column[] {
  const { site, series } = result.answer;
  const measures = site.language === 'promql' ? [PROMQL_VALUE] : series.map((one) => one.measure);
  const columns =
    fields.length > 0
      ? requireColumns(result, fields)
      : [...new Set(measures)].flatMap((name) => (name ? dataColumn(name) : []));
  if (columns.length === 0) throw new FieldError('This widget needs a number, and got none.');
  const wordy = columns.find(({ of }) =>
    result.rows.every((row) => numberIn(of(row)) === undefined),
  );
  if (wordy && (columns.length === 1 || result.rows.some((row) => wordy.of(row) !== null)))
    throw new FieldError(`This widget needs a number, and "${wordy.name}" holds none.`);
  return columns;
}

/** What tells the result's series apart, for a visualization that leaves the choice to Coralogix. */
export function labelColumns({ answer }: Result): Column[] {
  const names = new Set(answer.series.flatMap(({ labels }) => Object.keys(labels)));
  return [...names].map(dataColumn);
}

export function timeColumn(result: Result, field?: ObservationField): Column {
  const { answer, rows } = result;
  const holdsTimes = ({ of }: Column): boolean =>
    rows.some((row) => secondsOf(of(row)) !== undefined);
  // What PromQL and Lucene call their time is not confirmed, so any name will do.
  const named = field && answer.site.language === 'dataprime' && requireColumn(result, field);
  const candidates = named ? [named] : [TIME_COLUMN, ...columnNames(result)].map(dataColumn);
  const column = candidates.find(holdsTimes);
  if (column) return column;
  const what = named ? `"${named.name}" holds` : 'the result has';
  const help = answer.site.instant ? 'Make it a range query.' : undefined;
  throw new FieldError(`This widget needs a time in each row, and ${what} none.`, help);
}

export function numberIn(cell: unknown): number | undefined {
  const isNumeric = isNumber(cell) || (typeof cell === 'string' && cell.trim() !== '');
  return isNumeric && !Number.isNaN(Number(cell)) ? Number(cell) : undefined;
}

export function labelsOf(row: ResultRow, columns: Column[]): Record<string, string> {
  const cells = columns.map(({ name, of }) => [name, of(row)] as const);
  const present = cells.filter(([, cell]) => cell !== undefined);
  return Object.fromEntries(present.map(([name, cell]) => [name, textOf(cell)]));
}

/** Reads each result that has the fields. It throws only if none has, and otherwise adds to `notes`. */
export function fromEach<Part>(
  answers: Answer[],
  notes: string[],
  read: (result: Result) => Part[],
): Part[] {
  const errors: FieldError[] = [];
  const parts = answers.flatMap((answer) => {
    try {
      return read(resultOf(answer));
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      errors.push(error);
      return [];
    }
  });
  if (errors[0] && parts.length === 0) throw errors[0];
  notes.push(...errors.map(({ message }) => `One query is left out. ${message}`));
  return parts;
}

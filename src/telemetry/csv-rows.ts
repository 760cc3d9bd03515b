import { CsvError, parse, type Options } from 'csv-parse/sync';
import type { DataRow } from '../dataprime/engine/rows.js';
import { CxError } from '../source/findings/errors.js';

export const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's way for a file to name its delimiter. */
const SEP_LINE = /^"?sep=(.)"?[\r\n]/i;
const SAMPLE_ROWS = 20;
const DIALECT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  skip_records_with_empty_values: true,
  trim: true,
};
const QUOTING =
  'Put quotes around a cell that has a delimiter or a quote, and double each quote in it.';

const malformed = (place: string, message: string, help: string): CxError =>
  new CxError('invalid', 'malformed-input', `${place}: ${message}`, help);

/** The rows under the header. Every value is text, as in Coralogix's lookup tables. */
export function eachCsvRow(text: string, path: string, visit: (row: DataRow) => boolean): void {
  const [sepLine = '', declared] = SEP_LINE.exec(text) ?? [];
  const body = sepLine ? text.replace(/^.*/, '') : text;
  let header: string[] | undefined;
  let isWanted = true;
  let lastLine = 0;
  const take = (cells: string[], { lines }: { lines: number }): null => {
    lastLine = lines;
    if (!header) header = headerOf(cells, `${path}:${lines}`);
    else if (isWanted) isWanted = visit(rowOf(cells, header, `${path}:${lines}`));
    return null;
  };
  try {
    parse(body, { ...DIALECT, delimiter: declared ?? delimiterOf(body), on_record: take });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'CSV_QUOTE_NOT_CLOSED')
      throw malformed(`${path}:${lastLine + 1}`, 'A quote is opened and never closed.', QUOTING);
    throw malformed(`${path}:${String(error.lines)}`, 'A quote is out of place.', QUOTING);
  }
  if (!header) throw malformed(path, 'This CSV is empty.', 'Name the columns on its first line.');
}

/** The one that splits the header, and the rows under it into as many cells. */
function delimiterOf(text: string): string {
  const candidates = DELIMITERS.map((delimiter) => {
    const [header = 0, ...rows] = widthsOf(text, delimiter);
    const isEven = rows.every((width) => width === rows[0]);
    return { delimiter, header, body: isEven ? (rows[0] ?? header) : 0, count: rows.length };
  }).sort((a, b) => b.header - a.header);
  const found =
    candidates.find(({ header, body }) => header > 1 && header === body) ??
    candidates.find(({ header }) => header > 1) ??
    // A table under a title, which must not pass for a table of one column.
    candidates.find(({ body, count }) => body > 1 && count > 1);
  return found?.delimiter ?? ',';
}

function widthsOf(text: string, delimiter: string): number[] {
  const options = { ...DIALECT, delimiter, to: SAMPLE_ROWS, relax_quotes: true, trim: false };
  return parse(text, { ...options, skip_records_with_error: true }).map(({ length }) => length);
}

function headerOf(names: string[], place: string): string[] {
  const repeated = names.find((name, index) => name !== '' && names.indexOf(name) < index);
  if (repeated === undefined) return names;
  throw malformed(
    place,
    `Two columns are named ${JSON.stringify(repeated)}.`,
    'Rename one of them.',
  );
}

/** Spreadsheets save empty columns too; those have no name and are left out. */
function rowOf(cells: string[], header: string[], place: string): DataRow {
  const unnamed = cells.findIndex((cell, index) => cell !== '' && !header[index]);
  if (unnamed >= 0) {
    const help = `The first line must name every column, with no title above it. ${QUOTING}`;
    throw malformed(place, `Cell ${unnamed + 1} of this row is under no column name.`, help);
  }
  const missing = header.slice(cells.length).find((name) => name !== '');
  if (missing !== undefined) {
    const help = 'Give every row a cell for each column, even an empty one.';
    throw malformed(place, `This row ends before the column ${JSON.stringify(missing)}.`, help);
  }
  const entries = header.flatMap((name, index) =>
    name ? [[name, cells[index] ?? ''] as const] : [],
  );
  return { data: Object.fromEntries(entries), lookupKey: entries[0]?.[1] };
}

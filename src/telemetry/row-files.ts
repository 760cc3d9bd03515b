import { extname } from 'node:path';
import type { Dataset, NanoRange } from '../dataprime/engine/environment.js';
import { reader, rowFrom, type DataRow } from '../dataprime/engine/rows.js';
import { Timestamp } from '../dataprime/engine/values.js';
import { CxError, messageOf } from '../source/findings/errors.js';
import { parseExactJson } from '../util/exact-json.js';
import { eachLine } from '../source/files/lines.js';
import { DELIMITERS, eachCsvRow } from './csv-rows.js';

const MAX_CSV_LENGTH = 256 * 1024 * 1024;

const readTime = reader({ root: '$m', keys: ['timestamp'] });

export function timeOf(row: DataRow): Timestamp | undefined {
  const time = readTime(row);
  return time instanceof Timestamp ? time : undefined;
}

/** A row without a time is in every range. */
export function isInRange(row: DataRow, range: NanoRange | undefined): boolean {
  const time = range && readTime(row);
  return (
    !range || !(time instanceof Timestamp) || (time.nanos >= range.start && time.nanos < range.end)
  );
}

interface FileOptions {
  /** Called before each read, which may wait. */
  beforeRead?: () => void;
  /** Lets the first line tell that it is CSV, where the file's name cannot, as for a pipe. */
  mayBeTable?: boolean;
}

type Format = 'lines' | 'array' | 'csv';

function formatOf(path: string, firstLine: string, mayBeTable: boolean): Format {
  const extension = extname(path).toLowerCase();
  if (extension === '.csv' || extension === '.tsv') return 'csv';
  const start = firstLine.trimStart();
  if (start.startsWith('[')) return 'array';
  const isDelimited = !start.startsWith('{') && DELIMITERS.some((each) => start.includes(each));
  return mayBeTable && isDelimited && ['', '.txt'].includes(extension) ? 'csv' : 'lines';
}

/** JSON lines, one JSON array as `cx logs -o json` prints it, or CSV. The file is read each time that it is asked for. */
export function fileDataset(
  path: string,
  { beforeRead, mayBeTable = false }: FileOptions = {},
): Dataset {
  return (range, visit) => {
    const take = (row: DataRow): boolean => !isInRange(row, range) || visit(row);
    let format: Format | undefined;
    const held: string[] = [];
    let length = 0;
    const takeLine = (line: string, number: number): boolean => {
      if (!format && line.trim() !== '') format = formatOf(path, line, mayBeTable);
      if (format === 'lines') {
        const value =
          line.length < 3 && line.trim() === '' ? undefined : parseLine(line, path, number);
        return value === undefined || take(rowFrom(value, line));
      }
      length += line.length + 1;
      if (format === 'csv' && length > MAX_CSV_LENGTH) throw tooLong(path);
      held.push(line);
      return true;
    };
    eachLine(path, takeLine, beforeRead);
    format ??= formatOf(path, '', mayBeTable);
    if (format === 'csv') eachCsvRow(held.join('\n'), path, take);
    if (format === 'array')
      parseArray(held.join('\n'), path).every((value) => take(rowFrom(value)));
  };
}

function tooLong(path: string): CxError {
  const message = `${path}: This CSV is past the limit of ${MAX_CSV_LENGTH} characters.`;
  return new CxError(
    'invalid',
    'over-limit',
    message,
    'Split it, and give each part the same NAME.',
  );
}

function malformed(place: string, cause: string): CxError {
  return new CxError(
    'invalid',
    'malformed-input',
    `${place}: ${cause}.`,
    'Give one JSON object on each line, or one JSON array of them. For CSV, end the name in .csv.',
  );
}

function parseLine(line: string, path: string, number: number): object | undefined {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch (error) {
    if (line.trim() === '') return undefined;
    throw malformed(`${path}:${number}`, `Line ${number} is not JSON: ${messageOf(error)}`);
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw malformed(`${path}:${number}`, `Line ${number} is not a JSON object`);
}

function parseArray(text: string, path: string): unknown[] {
  try {
    return parseExactJson(text) as unknown[];
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
    throw malformed(
      `${path}:${text.slice(0, offset).split('\n').length}`,
      `This is not a JSON array: ${messageOf(error)}`,
    );
  }
}

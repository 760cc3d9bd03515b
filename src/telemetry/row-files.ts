import type { Dataset, NanoRange } from '../dataprime/engine/environment.js';
import { reader, rowFrom, type DataRow } from '../dataprime/engine/rows.js';
import { Timestamp } from '../dataprime/engine/values.js';
import { CxError, messageOf } from '../source/findings/errors.js';
import { parseExactJson } from '../util/exact-json.js';
import { eachLine } from '../source/files/lines.js';

const readTime = reader({ root: '$m', keys: ['timestamp'] });

/** A row without a time is in every range. */
export function isInRange(row: DataRow, range: NanoRange | undefined): boolean {
  const time = range && readTime(row);
  return (
    !range || !(time instanceof Timestamp) || (time.nanos >= range.start && time.nanos < range.end)
  );
}

/** JSON lines, or one JSON array as `cx logs -o json` prints it. The file is read each time that it is asked for. */
export function fileDataset(path: string, beforeRead?: () => void): Dataset {
  return (range, visit) => {
    const take = (row: DataRow): boolean => !isInRange(row, range) || visit(row);
    let array: string[] | undefined;
    let isFirst = true;
    eachLine(
      path,
      (line, number) => {
        if (array) return array.push(line) > 0;
        if (line.length < 3 && line.trim() === '') return true;
        if (isFirst && line.trimStart().startsWith('[')) return (array = [line]).length > 0;
        isFirst = false;
        const value = parseLine(line, path, number);
        return value === undefined || take(rowFrom(value, line));
      },
      beforeRead,
    );
    if (array) parseArray(array.join('\n'), path).every((value) => take(rowFrom(value)));
  };
}

function malformed(place: string, cause: string): CxError {
  return new CxError(
    'invalid',
    'malformed-input',
    `${place}: ${cause}.`,
    'Give one JSON object on each line, or one JSON array of them.',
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

import type { Located } from '../dashboard/layout.js';
import type { Sentence } from '../source/documents/schema-sentences.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import { listOf, plural } from '../util/words.js';
import type { Content } from '../viewer/content.js';
import type { TestExpectation } from './format.js';
import type { TestFile } from './test-file.js';

const MOST_LISTED = 8;

/** A line's last point, a bar, a slice or a single value. */
interface Reading {
  name: string;
  value: number | string;
  color?: string;
  texts: string[];
}

/** Where what a widget shows differs from what was expected of it. */
export function mismatches(
  title: string,
  expectation: Located<TestExpectation>,
  content: Content,
  tests: TestFile,
): Sentence[] {
  const { node: expected, pointer } = expectation;
  const readings = readingsOf(content);
  const found: Sentence[] = [];
  const check = (
    at: Pointer,
    holds: boolean,
    wanted: string,
    gave = described(readings, content),
  ): void => {
    if (!holds)
      found.push({
        pointer: at,
        message: `"${title}": expected ${wanted}, but the widget shows ${gave}.`,
        help: content.notes[0],
      });
  };
  const isEqual = (at: Pointer, wanted: unknown, actual: unknown): boolean =>
    typeof wanted === 'number'
      ? matchesDigits(tests.written(at), wanted, actual)
      : String(wanted) === String(actual);

  const [only] = readings.length === 1 ? readings : [];
  const { value, color, text, series = {}, count, rows, empty } = expected;
  const at = (key: keyof TestExpectation): Pointer => `${pointer}/${key}`;
  if (value !== undefined)
    check(
      at('value'),
      only !== undefined && isEqual(at('value'), value, only.value),
      tests.written(at('value')),
    );
  if (text !== undefined)
    check(
      at('text'),
      only?.texts.includes(text) ?? false,
      `the text "${text}"`,
      only &&
        listOf(
          only.texts.map((each) => `"${each}"`),
          'and',
        ),
    );
  if (color !== undefined) {
    const holds =
      readings.length > 0 &&
      readings.every((each) => each.color?.toLowerCase() === color.toLowerCase());
    check(at('color'), holds, color);
  }
  for (const [name, wanted] of Object.entries(series)) {
    const place = childPointer(at('series'), name);
    // A widget's only line often has no name but the widget's.
    const named = readings.filter(
      (each) => each.name === name || (each.name === '' && name === title),
    );
    const holds = named.length > 0 && named.every((each) => isEqual(place, wanted, each.value));
    check(
      place,
      holds,
      `${name} to be ${tests.written(place)}`,
      named.length > 0 ? described(named, content) : undefined,
    );
  }
  if (count !== undefined)
    check(at('count'), readings.length === count, plural(count, 'series', 'series'));
  if (empty !== undefined)
    check(
      at('empty'),
      (readings.length + content.rows.length === 0) === empty,
      empty ? 'nothing' : 'data',
    );

  const rowCount = Array.isArray(rows) ? rows.length : rows;
  if (rowCount !== undefined)
    check(at('rows'), content.rows.length === rowCount, plural(rowCount, 'row'));
  const rowsToCompare = Array.isArray(rows) && content.rows.length === rowCount ? rows : [];
  for (const [index, row] of rowsToCompare.entries()) {
    for (const [column, wanted] of Object.entries(row)) {
      const place = childPointer(`${at('rows')}/${index}`, column);
      const cell = content.rows[index]?.[content.columns.findIndex(({ name }) => name === column)];
      const holds =
        cell !== undefined &&
        [cell.value ?? null, cell.text].some((each) => isEqual(place, wanted, each));
      const gave = cell
        ? `"${cell.text}"`
        : `only the columns ${listOf(
            content.columns.map(({ name }) => name),
            'and',
          )}`;
      check(place, holds, `${tests.written(place)} under ${column} in row ${index + 1}`, gave);
    }
  }
  return found;
}

function readingsOf({ values, series }: Content): Reading[] {
  return [
    ...values.map(({ name, value, color, text, label }) => ({
      name,
      value,
      color,
      texts: label ? [label, text] : [text],
    })),
    ...series.map(({ name, points }) => ({ name, value: points.at(-1)?.value ?? NaN, texts: [] })),
  ];
}

/** `1.67` matches 1.665 to 1.675, and `90` matches 89.5 to 90.5. */
function matchesDigits(written: string, wanted: number, actual: unknown): boolean {
  if (typeof actual !== 'number' && typeof actual !== 'bigint') return false;
  const [, fraction = '', exponent = '0'] =
    /^[^.e]*(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(written) ?? [];
  const half = 0.5 * 10 ** (Number(exponent) - fraction.length);
  return Number(actual) === wanted || Math.abs(Number(actual) - wanted) <= half * (1 + 1e-9);
}

function described(readings: Reading[], { rows }: Content): string {
  if (readings.length === 0) return rows.length > 0 ? plural(rows.length, 'row') : 'nothing';
  const texts = readings.slice(0, MOST_LISTED).map(({ name, value, color }) => {
    const shown = typeof value === 'number' ? Number(value.toPrecision(8)) : `"${value}"`;
    return `${name ? `${name} at ` : ''}${shown}${color ? ` in ${color}` : ''}`;
  });
  const more = readings.length - texts.length;
  return listOf(more > 0 ? [...texts, `${more} more`] : texts, 'and');
}

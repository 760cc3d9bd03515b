import type { ResultRow } from '../../coralogix/dataprime.js';
import type {
  ColorLabelMapping,
  Stat,
  StatCard,
  StatVisualElement,
} from '../../dashboard/model.js';
import type { Answer } from '../answer.js';
import { REDUCERS } from '../reduce.js';
import { textOf } from '../series.js';
import { colorName, thresholdAt } from '../thresholds.js';
import { formatNumber } from '../units.js';
import type { SingleValue } from '../values.js';
import {
  FieldError,
  findColumn,
  fromEach,
  keypathIn,
  labelColumns,
  labelsOf,
  numberIn,
  requireColumns,
  valueColumns,
  type Column,
  type Result,
} from './result.js';
import { fillTemplate, formatIn, keypathNamed, matchIn } from './text.js';

type Verdict = Pick<SingleValue, 'color' | 'label'>;

/** One value of one row. */
interface Reading {
  row: ResultRow;
  name: string;
  cell: unknown;
}

/** For a stat, a gauge or hexagons. */
export function valuesIn(visual: Stat, answers: Answer[], notes: string[]): SingleValue[] {
  const { valueField, valueFields = [] } = visual;
  const fields = valueFields.length === 0 && valueField ? [valueField] : valueFields;
  return fromEach(answers, notes, (result) =>
    readingsOf(result, valueColumns(result, fields), visual).flatMap(({ name, cell }) => {
      const value = numberIn(cell);
      if (value === undefined) return [];
      const { color, label } = thresholdAt(visual, value) ?? {};
      return [{ name, value, text: formatNumber(value, formatIn(visual)), color, label }];
    }),
  );
}

/** A card's texts are those of its three elements, so its `label` is absent if it has no such element. */
export function cardsIn(card: StatCard, answers: Answer[], notes: string[]): SingleValue[] {
  const primary = card.primaryValue?.observationField;
  const fields = primary ? [primary] : (card.valueFields ?? []);
  return fromEach(answers, notes, (result) => {
    const columns = fields.length > 0 ? requireColumns(result, fields) : valueColumns(result);
    const readings = readingsOf(result, columns, card);
    if (readings.length === 0) throw new FieldError("This card's value is always null.");
    const numbers = readings.flatMap(({ cell }) => numberIn(cell) ?? []);
    return readings.map(({ row, name, cell }) => {
      const value = typeof cell === 'string' ? cell : (numberIn(cell) ?? textOf(cell));
      const text = typeof value === 'number' ? formatNumber(value, formatIn(card)) : value;
      const { color, label: mapped } = verdictOn(value, card.colorLabelMapping ?? {}, numbers);
      const show = (element?: StatVisualElement): string | undefined =>
        element && elementText(element, { result, row, mapped });
      // A title that is the first category would leave out the others.
      const isCategory = !card.title?.templateText && name.startsWith(show(card.title) ?? '');
      return {
        name: isCategory ? name : (show(card.title) ?? name),
        value,
        text: card.primaryValue?.templateText ? (show(card.primaryValue) ?? text) : text,
        color,
        label: show(card.label),
      };
    });
  });
}

function readingsOf(
  result: Result,
  values: Column[],
  { categoryFields = [] }: Pick<Stat, 'categoryFields'>,
): Reading[] {
  const picksOwn = categoryFields.length === 0 && result.rows.length > 1;
  const categories = picksOwn ? labelColumns(result) : requireColumns(result, categoryFields);
  return result.rows.flatMap((row) => {
    const group = Object.values(labelsOf(row, categories)).join(', ');
    return values
      .map((column) => ({
        row,
        name: [group, values.length > 1 && column.name].filter(Boolean).join(' · '),
        cell: column.of(row),
      }))
      .filter(({ cell }) => cell !== undefined && cell !== null);
  });
}

function verdictOn(value: number | string, mapping: ColorLabelMapping, all: number[]): Verdict {
  const number = numberIn(value);
  if (mapping.range) {
    const { min = REDUCERS.min(all), max = REDUCERS.max(all) } = mapping.range.minMax?.custom ?? {};
    const scale = { ...mapping.range, min, max };
    return (number === undefined ? undefined : thresholdAt(scale, number)) ?? {};
  }
  const section =
    mapping.value?.sections?.find((each) => isSameValue(each.value, value)) ??
    mapping.regex?.sections?.find((each) => matchIn(each.value ?? '', String(value)) !== undefined);
  const hasColor = section?.color && section.color !== 'COLOR_SOLID_TYPE_UNSPECIFIED';
  return { color: hasColor ? colorName(section.color) : undefined, label: section?.mapTo };
}

export const isSameValue = (written: string | undefined, cell: unknown): boolean =>
  written === textOf(cell) || (typeof cell === 'number' && numberIn(written) === cell);

function elementText(
  { observationField, mappedValues, templateText }: StatVisualElement,
  { result, row, mapped }: { result: Result; row: ResultRow; mapped?: string },
): string | undefined {
  function cellText(column?: Column): string | undefined {
    return column && textOf(column.of(row));
  }
  if (templateText) {
    return fillTemplate(templateText, (name) =>
      name === '$mapped' ? (mapped ?? '') : cellText(findColumn(result, keypathNamed(name))),
    );
  }
  if (mappedValues) return mapped;
  return observationField && cellText(findColumn(result, keypathIn(observationField)));
}

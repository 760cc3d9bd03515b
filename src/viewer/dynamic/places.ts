import type { Geomap } from '../../dashboard/model.js';
import { isNumber, textOf } from '../series.js';
import type { Answer } from '../answer.js';
import { REDUCERS } from '../reduce.js';
import { formatNumber } from '../units.js';
import type { SingleValue } from '../values.js';
import { FieldError, fromEach, numberIn, requireColumns, valueColumns } from './result.js';
import { formatIn } from './text.js';

/** A map reads no more, and drops those without a place only afterwards. */
const MOST_RECORDS = 2000;
const AGGREGATIONS = ['sum', 'avg', 'min', 'max'] as const;

export const aggregationOf = ({ aggregation }: Geomap): (typeof AGGREGATIONS)[number] | undefined =>
  AGGREGATIONS.find((name) => aggregation?.[name]);

/** A value for each region or pair of coordinates, from the largest. */
export function placesIn(map: Geomap, answers: Answer[], notes: string[]): SingleValue[] {
  const { coordinateConfig: point, awsRegionConfig: region } = map.config ?? {};
  const fields = point ? [point.latitudeField, point.longitudeField] : [region?.awsRegionField];
  if (!fields.every((field) => field !== undefined))
    throw new FieldError('This map does not name the fields that hold its places.');
  const reducer = aggregationOf(map);
  const measured = reducer && map.aggregation?.[reducer]?.field;
  const isPlace = (cell: unknown): boolean => (point ? isNumber(cell) : typeof cell === 'string');
  const records = fromEach(answers, notes, (result) => {
    const columns = requireColumns(result, fields);
    const [column] = reducer ? valueColumns(result, measured && [measured]) : [];
    return result.rows.slice(0, MOST_RECORDS).flatMap((row) => {
      const place = columns.map(({ of }) => of(row));
      const value = column ? numberIn(column.of(row)) : 1;
      if (value === undefined || !place.every(isPlace)) return [];
      return [{ name: place.map(textOf).join(', '), value }];
    });
  });
  if (records.length === 0)
    throw new FieldError('No row has a place.', point && 'Coordinates must be numbers, not text.');
  const byPlace = new Map<string, number[]>();
  for (const { name, value } of records) byPlace.set(name, [...(byPlace.get(name) ?? []), value]);
  return [...byPlace]
    .map(([name, values]) => ({ name, value: REDUCERS[reducer ?? 'sum'](values) }))
    .sort((a, b) => b.value - a.value)
    .map((place) => ({ ...place, text: formatNumber(place.value, formatIn(map)) }));
}

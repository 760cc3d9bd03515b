import type { Located } from '../dashboard/layout.js';
import type { CommonUnit, GaugeUnit } from '../dashboard/model.js';
import { UNITS } from '../dashboard/units.js';
import { Traced } from './draft.js';

export type Unit = keyof typeof UNITS;

interface UnitKeys {
  unit?: Unit;
  customUnit?: string;
}

export interface UnitSettings<Setting> {
  unit?: Traced<Setting>;
  customUnit?: Traced<string>;
}

export function chartUnit({ node, pointer }: Located<UnitKeys>): UnitSettings<CommonUnit> {
  const { unit, customUnit } = node;
  if (!customUnit) return { unit: unit && new Traced(`${pointer}/unit`, UNITS[unit]) };
  const origin = `${pointer}/customUnit`;
  return { unit: new Traced(origin, 'UNIT_CUSTOM'), customUnit: new Traced(origin, customUnit) };
}

export function gaugeUnit(
  widget: Located<UnitKeys>,
  range: { min: number; max: number },
): UnitSettings<GaugeUnit> {
  const { unit } = widget.node;
  const origin = `${widget.pointer}/unit`;
  if (unit === 'number') return { unit: new Traced(origin, 'UNIT_NUMBER') };
  // UNIT_PERCENT may mean the share of the gauge's range, which is the value itself only from 0 to 100.
  if (unit === 'percent' && range.min === 0 && range.max === 100) {
    return { unit: new Traced(origin, 'UNIT_PERCENT') };
  }
  return chartUnit(widget);
}

import { fromObservationField } from '../fields.js';
import { located, type Located } from '../layout.js';
import type { Geomap, Heatmap, StatCard, Table, TableRule } from '../model.js';
import type { Display } from './description.js';
import { plainDisplay } from './parts.js';

// The visualizations that keep their ranges and thresholds under keys of their own.

export function cardDisplay(card: Located<StatCard>): Display {
  const { range } = card.node.colorLabelMapping ?? {};
  if (!range) return plainDisplay(card);
  const { minMax, thresholds, thresholdType } = range;
  const base = `${card.pointer}/colorLabelMapping/range`;
  return {
    ...plainDisplay(card),
    scale: { ...minMax?.custom, thresholds, thresholdType },
    places: {
      max: `${base}/minMax/custom/max`,
      thresholds: `${base}/thresholds`,
      thresholdType: `${base}/thresholdType`,
    },
  };
}

export function heatmapDisplay(heatmap: Located<Heatmap>): Display {
  const { colorAxisMin: min, colorAxisMax: max } = heatmap.node;
  const places = { max: `${heatmap.pointer}/colorAxisMax` };
  return { ...plainDisplay(heatmap), scale: { min, max }, places };
}

export function mapDisplay(map: Located<Geomap>): Display {
  const places = { max: `${map.pointer}/minMax/custom/max` };
  return { ...plainDisplay(map), scale: map.node.minMax?.custom, places };
}

export const columnDisplays = ({ node, pointer }: Located<Table>): Display[] =>
  located(node.rules, `${pointer}/rules`).flatMap(ruleDisplays);

/** One for each property that sets a unit or thresholds. */
function ruleDisplays({ node: rule, pointer: base }: Located<TableRule>): Display[] {
  const { field, regex } = rule.ruleScope ?? {};
  const column = { keypath: fromObservationField(field), regex };
  return located(rule.properties, `${base}/properties`).flatMap((property): Display[] => {
    const { units, thresholds } = property.node.definition ?? {};
    if (units) {
      const display = plainDisplay({
        node: units,
        pointer: `${property.pointer}/definition/units`,
      });
      return [{ ...display, column, scale: { min: units.min, max: units.max } }];
    }
    if (!thresholds) return [];
    const { min, max, values, type } = thresholds;
    const pointer = `${property.pointer}/definition/thresholds`;
    const scale = { min, max, thresholds: values, thresholdType: type };
    const places = { thresholds: `${pointer}/values`, thresholdType: `${pointer}/type` };
    return [{ pointer, scope: pointer, column, scale, places }];
  });
}

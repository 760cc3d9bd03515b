import type { Located } from '../../dashboard/layout.js';
import type { HexagonBins } from '../../dashboard/model.js';
import type { Members } from '../chart-keys.js';
import { traceOf, type PlanContext } from '../context.js';
import { traced } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { compileThresholds, rangeOf } from '../thresholds.js';

export const ABSOLUTE = 'THRESHOLD_TYPE_ABSOLUTE';

/** The range and colours of a gauge or of hexagons. */
export function scaleOf(
  widget: Located<PlanWidget>,
  context: PlanContext,
): Members<HexagonBins, 'min' | 'max' | 'thresholds' | 'thresholdType' | 'legend'> {
  const { node, pointer } = widget;
  const thresholds = compileThresholds(widget, context);
  const { min, max } = rangeOf(node, thresholds);
  return {
    min: traced(`${pointer}/min`, min),
    max: traced(`${pointer}/max`, max),
    thresholds: traced(`${pointer}/thresholds`, thresholds.map(traceOf)),
    thresholdType: ABSOLUTE,
    legend: typeof node.legend === 'boolean' ? { isVisible: node.legend } : undefined,
  };
}

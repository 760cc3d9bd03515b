import { located, type Located } from '../layout.js';
import type * as model from '../model.js';
import { tierOf } from '../tier.js';
import type { Display, QuerySlot, QueryUnion, ResultField, Scale } from './description.js';

// What several kinds of widget spell in the same way.

interface HasQuery {
  query?: QueryUnion;
  dataModeType?: model.WidgetsCommonDataModeType;
}

export function onlyQuery({ node, pointer }: Located<HasQuery>, bucket?: string): QuerySlot[] {
  return [{ pointer, query: node.query, tier: tierOf(node), bucket }];
}

type Grouped = { groupNames?: string[]; stackedGroupName?: string };

/** The labels or columns that bars and slices stand for. Lucene's groups are part of its query. */
export function groupFields({
  node,
  pointer: scope,
}: Located<{ query?: { metrics?: Grouped; dataprime?: Grouped } }>): ResultField[] {
  const fields: ResultField[] = [];
  for (const arm of ['metrics', 'dataprime'] as const) {
    const { groupNames, stackedGroupName: stack } = node.query?.[arm] ?? {};
    const base = `${scope}/query/${arm}`;
    for (const { node: name, pointer } of located(groupNames, `${base}/groupNames`)) {
      fields.push({ role: 'group', name, pointer, scope });
    }
    if (!stack) continue;
    fields.push({ role: 'stack', name: stack, pointer: `${base}/stackedGroupName`, scope });
  }
  return fields;
}

type Formatted = Pick<Display, 'unit' | 'customUnit' | 'colorScheme'>;
export type AxisSettings = Formatted & { yAxisMin?: number; yAxisMax?: number };
export type ScaleSettings = Formatted &
  Scale &
  Pick<model.WidgetsGauge, 'arcDisplay' | 'showInnerArc' | 'showOuterArc'>;

export function plainDisplay({ node, pointer }: Located<Formatted>, limit?: number): Display {
  const { unit, customUnit, colorScheme } = node;
  return { pointer, scope: pointer, unit, customUnit, colorScheme, limit };
}

export function axisDisplay(settings: Located<AxisSettings>, limit?: number): Display {
  const display = plainDisplay(settings, limit);
  display.axis = { min: settings.node.yAxisMin, max: settings.node.yAxisMax };
  return display;
}

export function scaleDisplay(settings: Located<ScaleSettings>): Display {
  const { min, max, thresholds, thresholdType } = settings.node;
  const display = plainDisplay(settings);
  const { arcDisplay, showInnerArc, showOuterArc } = settings.node;
  const arcs = arcDisplay
    ? [arcDisplay.valueArc, arcDisplay.thresholdArc]
    : [showInnerArc, showOuterArc];
  display.scale = { min, max, thresholds, thresholdType, hasArc: arcs.includes(true) };
  return display;
}

/** `seriesCountLimit` is a 64-bit integer, and so a string. */
export const seriesLimitOf = (settings: { seriesCountLimit?: string }): number | undefined =>
  Number(settings.seriesCountLimit) || undefined;

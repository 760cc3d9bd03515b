import type { WidgetsDynamic } from '../../dashboard/model.js';
import type { Answer } from '../../viewer/answer.js';
import { categoriesIn, comparedIn } from '../../viewer/dynamic/categories.js';
import { cellsIn } from '../../viewer/dynamic/cells.js';
import { gridIn } from '../../viewer/dynamic/grid.js';
import { aggregationOf, placesIn } from '../../viewer/dynamic/places.js';
import { FieldError } from '../../viewer/dynamic/result.js';
import { plotsOf } from '../../viewer/dynamic/series.js';
import { formatIn } from '../../viewer/dynamic/text.js';
import { cardsIn, valuesIn } from '../../viewer/dynamic/values.js';
import { barsFrom, pieFrom } from '../pictures/categories.js';
import { gaugesFrom, hexagonsFrom } from '../pictures/scale.js';
import { tableFrom } from '../pictures/table.js';
import type { Picture } from '../view.js';
import { heatmapOf } from './heatmap.js';
import { linesOf, stackedBarsOf } from './time-chart.js';

/** A field that names no column leaves the widget empty, as it does in Coralogix. */
export function drawDynamic(widget: WidgetsDynamic, answers: Answer[], notes: string[]): Picture {
  try {
    return pictureOf(widget, answers, notes);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const { message, help } = error;
    const heading = 'Nothing to draw';
    return { kind: 'reasons', reasons: [{ status: 'fail', heading, message, help }] };
  }
}

function pictureOf(widget: WidgetsDynamic, answers: Answer[], notes: string[]): Picture {
  const visual = widget.visualization ?? {};
  const { stat, gauge, statCard, hexagonBins, pieChart, heatmap, geomap, table } = visual;
  const single = stat ?? gauge;
  if (single) return gaugesFrom(single, valuesIn(single, answers, notes), formatIn(single));
  if (statCard) {
    const isFilled = /BACKGROUND|ROW/.test(statCard.colorLabelMapping?.colorBy ?? '');
    const thresholdBy = isFilled ? 'THRESHOLD_BY_BACKGROUND' : undefined;
    return { ...gaugesFrom({ thresholdBy }, cardsIn(statCard, answers, notes), {}), isCard: true };
  }
  if (hexagonBins)
    return hexagonsFrom(hexagonBins, valuesIn(hexagonBins, answers, notes), formatIn(hexagonBins));
  if (pieChart)
    return pieFrom(pieChart, categoriesIn(pieChart, answers, notes), formatIn(pieChart));

  const horizontal = Boolean(visual.horizontalBars ?? visual.horizontalBarsMulti);
  const bars = visual.verticalBars ?? visual.horizontalBars;
  if (bars) {
    const layout = { horizontal, format: formatIn(bars) };
    return barsFrom(bars, categoriesIn(bars, answers, notes), layout, notes);
  }
  const compared = visual.verticalBarsMulti ?? visual.horizontalBarsMulti;
  if (compared) {
    const layout = { horizontal, format: formatIn(compared), sideBySide: true };
    return barsFrom(compared, comparedIn(widget, compared, answers, notes), layout, notes);
  }

  const lines = visual.timeSeriesLinesMulti ?? visual.timeSeriesLines;
  if (lines) return linesOf(lines, plotsOf(widget, answers, notes), notes);
  if (visual.timeSeriesBars)
    return stackedBarsOf(visual.timeSeriesBars, plotsOf(widget, answers, notes), notes);
  if (heatmap) return heatmapOf(heatmap, gridIn(heatmap, answers, notes), notes);

  if (geomap) {
    const columns = [
      { name: 'place', role: 'text' as const },
      { name: aggregationOf(geomap) ?? 'count', role: 'number' as const },
    ];
    const rows = placesIn(geomap, answers, notes).map(({ name, value, text }) => [
      { value: name, text: name },
      { value, text },
    ]);
    const why = 'The preview draws no map, so this is a table of its places.';
    return tableFrom({ columns, rows }, notes, why);
  }
  const why = table ? undefined : 'This widget has no visualization, so this is its data.';
  return tableFrom(cellsIn(table ?? {}, answers, notes), notes, why);
}

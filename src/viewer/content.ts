import type { Widget, WidgetsDynamic } from '../dashboard/model.js';
import { isOverTime } from '../dashboard/widgets/index.js';
import { hasData, type Answer } from './answer.js';
import { categoriesOf, type Category } from './categories.js';
import { classicCells, type Cells } from './cells.js';
import { categoriesIn, comparedIn } from './dynamic/categories.js';
import { cellsIn } from './dynamic/cells.js';
import { gridIn } from './dynamic/grid.js';
import { placesIn } from './dynamic/places.js';
import { definitionFor } from './dynamic/queries.js';
import { FieldError } from './dynamic/result.js';
import { plotsOf } from './dynamic/series.js';
import { cardsIn, valuesIn } from './dynamic/values.js';
import { namerFor } from './naming.js';
import type { Series } from './series.js';
import { classicValues, type SingleValue } from './values.js';

/** What a widget shows, whatever its kind, before its limits cut anything. Unused parts are empty. */
export interface Content extends Cells {
  /** Of gauges, cards, hexagons and a map's places. */
  values: SingleValue[];
  /** Lines, and a heatmap's rows. A bar, a slice or a part of one is a series of one point. */
  series: NamedSeries[];
  /** Why a query that has data shows nothing, or only some of it. */
  notes: string[];
}

export interface NamedSeries {
  name: string;
  points: Series['points'];
}

type Parts = Partial<Omit<Content, 'notes'>>;

/** `answers` are those of the widget's visible queries. */
export function contentOf(widget: Widget, answers: Answer[]): Content {
  const content: Content = { values: [], series: [], columns: [], rows: [], notes: [] };
  const found = answers.filter(hasData);
  const [first] = found;
  if (!first) return content;
  const dynamic = widget.definition?.dynamic;
  if (!dynamic) return { ...content, ...classicParts(widget, first, found) };
  try {
    return { ...content, ...dynamicParts(dynamic, found, content.notes) };
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return { ...content, notes: [error.message] };
  }
}

function classicParts(widget: Widget, first: Answer, answers: Answer[]): Parts {
  const { gauge, hexagon, dataTable, lineChart, ...others } = widget.definition ?? {};
  const scale = gauge ?? hexagon;
  if (scale) return { values: classicValues(scale, first) };
  if (dataTable) return classicCells(dataTable, answers);
  if (lineChart) {
    const series = answers.flatMap((answer) => {
      const { name } = definitionFor(lineChart, answer);
      return named(answer, answer.site.seriesName, name, answers.length);
    });
    return { series };
  }
  const look = others.barChart ?? others.horizontalBarChart ?? others.pieChart ?? {};
  if (!isOverTime(widget)) return { series: partsOf(categoriesOf(look, first)) };
  return {
    series: named(first, look.stackDefinition?.stackNameTemplate || look.groupNameTemplate),
  };
}

function dynamicParts(widget: WidgetsDynamic, answers: Answer[], notes: string[]): Parts {
  const visual = widget.visualization ?? {};
  const scale = visual.stat ?? visual.gauge ?? visual.hexagonBins;
  if (scale) return { values: valuesIn(scale, answers, notes) };
  if (visual.statCard) return { values: cardsIn(visual.statCard, answers, notes) };
  if (visual.geomap) return { values: placesIn(visual.geomap, answers, notes) };
  const groups = visual.verticalBars ?? visual.horizontalBars ?? visual.pieChart;
  if (groups) return { series: partsOf(categoriesIn(groups, answers, notes)) };
  const compared = visual.verticalBarsMulti ?? visual.horizontalBarsMulti;
  if (compared) return { series: partsOf(comparedIn(widget, compared, answers, notes)) };
  if (visual.heatmap) {
    const { across, down, cells } = gridIn(visual.heatmap, answers, notes);
    const ordered = cells.toSorted((a, b) => across.indexOf(a.x) - across.indexOf(b.x));
    const series = down.map((tick) => ({
      name: String(tick),
      points: ordered
        .filter(({ y }) => y === tick)
        .map(({ x, value }) => ({ seconds: typeof x === 'number' ? x : undefined, value })),
    }));
    return { series };
  }
  if (answers[0]?.site.visualization?.draws !== 'series')
    return cellsIn(visual.table ?? {}, answers, notes);
  const series = plotsOf(widget, answers, notes).flatMap(({ answer, settings, name }) =>
    named(answer, settings.seriesNameTemplate, name, answers.length),
  );
  return { series };
}

function named(answer: Answer, template?: string, query?: string, queries = 1): NamedSeries[] {
  const nameOf = namerFor(answer.series, template);
  const prefix = queries > 1 && !template ? query : undefined;
  return answer.series.map((series) => ({
    name: [prefix, nameOf(series)].filter(Boolean).join(' · ') || query || (series.measure ?? ''),
    points: series.points,
  }));
}

const partsOf = (categories: Category[]): NamedSeries[] =>
  categories.flatMap(({ name, parts }) =>
    [...parts].map(([part, value]) => ({
      name: [name, part].filter(Boolean).join(' · '),
      points: [{ value }],
    })),
  );

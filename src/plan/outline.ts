import { fromObservationField } from '../dashboard/fields.js';
import { rowsIn, sectionsOf, widgetsIn, widgetsOf, type Located } from '../dashboard/layout.js';
import { kindOf } from '../dashboard/widgets/index.js';
import {
  visualizationTraits,
  type VisualizationName,
} from '../dashboard/widgets/visualizations.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import type {
  Annotation,
  DashboardAction,
  FiltersFilter,
  Section,
  Widget,
} from '../dashboard/model.js';
import { thresholdLineOf, type TitleOf } from '../dashboard/overlay-settings.js';
import { placementKey, placementOf } from '../dashboard/placement.js';
import { widgetQueries } from '../dashboard/queries.js';
import {
  variablesOf,
  type Term,
  type Variable,
  type VariableSource,
} from '../dashboard/variables.js';
import { keypathText } from '../dataprime/keypath.js';
import { formatDuration, parseDuration } from '../util/duration.js';
import { markdownCode as code, markdownText as text } from '../util/markdown.js';

const LANGUAGE_NAMES = { promql: 'PromQL', dataprime: 'DataPrime', lucene: 'Lucene' };

/** By the plan's type for it, where Coralogix's name is another. */
const VISUALIZATION_TYPES: Record<string, string> = {
  statCard: 'stat',
  hexagonBins: 'hexagon',
  timeSeriesLines: 'lineChart',
  timeSeriesLinesMulti: 'lineChart',
  timeSeriesBars: 'barChart over time',
  verticalBars: 'barChart',
  verticalBarsMulti: 'barChart',
  horizontalBars: 'horizontalBarChart',
  horizontalBarsMulti: 'horizontalBarChart',
} satisfies Partial<Record<VisualizationName, string>>;

/** The dashboard as Markdown, for someone to approve. */
export function outline(loaded: LoadedDashboard, { withQueries = true } = {}): string {
  const { dashboard } = loaded;
  const seconds = parseDuration(dashboard.relativeTimeFrame ?? '');
  const folder = placementKey(placementOf(dashboard)).join('/');
  const blocks = [
    `# ${text(dashboard.name)}`,
    text(dashboard.description),
    [folder && `- Folder: ${text(folder)}`, seconds && `- Time range: ${formatDuration(seconds)}`]
      .filter(Boolean)
      .join('\n'),
    outlineBody(loaded, withQueries),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** The outline from its first section on. */
export function outlineBody(
  { dashboard, assumptions }: LoadedDashboard,
  withQueries: boolean,
): string {
  const titles = new Map(widgetsOf(dashboard).map(({ node }) => [node.id?.value, node.title]));
  const titleOf: TitleOf = (id) => text(titles.get(id) ?? id);
  const { annotations = [], actions = [] } = dashboard;
  const blocks = [
    ...sectionsOf(dashboard).map((section, index) => sectionBlock(section, index, withQueries)),
    listBlock('Variables', variablesOf(dashboard).map(describeVariable)),
    listBlock('Filters', (dashboard.filters ?? []).map(describeFilter)),
    listBlock(
      'Annotations',
      annotations.map((each) => describeAnnotation(each, titleOf, withQueries)),
    ),
    listBlock(
      'Links',
      actions.map((each) => describeLink(each, titleOf)),
    ),
    listBlock('Assumptions and gaps', assumptions.map(text)),
  ];
  return blocks.filter(Boolean).join('\n\n');
}

function sectionBlock(section: Located<Section>, index: number, withQueries: boolean): string {
  const {
    name = `Section ${index + 1}`,
    collapsed,
    repetitiveVar,
  } = section.node.options?.custom ?? {};
  const repeat = repetitiveVar?.name ? `, repeated for each ${code(repetitiveVar.name)}` : '';
  const heading = `## ${text(name)} (${collapsed ? 'collapsed' : 'open'}${repeat})`;
  return `${heading}\n\n${widgetTable(section, withQueries)}`;
}

function widgetTable(section: Located<Section>, withQueries: boolean): string {
  const headings = ['Row', 'Widget', 'Type', 'Source', ...(withQueries ? ['Shows'] : [])];
  const line = (cells: string[]): string => `| ${cells.slice(0, headings.length).join(' | ')} |`;
  const lines = rowsIn(section).flatMap((row, index) =>
    widgetsIn(row).map((widget) => line([String(index + 1), ...widgetCells(widget)])),
  );
  if (lines.length === 0) return 'No widgets.';
  return [line(headings), `${'|---'.repeat(headings.length)}|`, ...lines].join('\n');
}

function widgetCells(widget: Located<Widget>): string[] {
  const { title, description } = widget.node;
  const queries = widgetQueries(widget);
  const sources = queries.map(
    ({ language, tier }) =>
      LANGUAGE_NAMES[language] + (tier === 'archive' && language !== 'promql' ? ' (archive)' : ''),
  );
  const shows = [
    text(description),
    ...queries.map((query) => code(query.text || '*').replaceAll('|', '\\|')),
  ];
  return [
    text(title),
    typeOf(widget.node),
    [...new Set(sources)].join(', '),
    shows.filter(Boolean).join('<br>'),
  ];
}

function typeOf(widget: Widget): string {
  const name = visualizationTraits(widget.definition?.dynamic?.visualization)?.name;
  if (name) return `${VISUALIZATION_TYPES[name] ?? name} (dynamic)`;
  return kindOf(widget) ?? (widget.reference ? 'reference' : '');
}

function describeAnnotation(annotation: Annotation, titleOf: TitleOf, withQuery: boolean): string {
  const state = annotation.enabled === false ? ' (off)' : '';
  const line = thresholdLineOf(annotation);
  if (line) return `Threshold line on ${titleOf(line.widgetId)}${state} at ${text(line.text)}`;
  const { metrics, dataprime, logs, spans } = annotation.source ?? {};
  const lucene = logs ?? spans;
  const query =
    metrics?.promqlQuery?.value ??
    dataprime?.query?.text ??
    (lucene && (lucene.luceneQuery?.value || '*'));
  const widgets = annotation.scope?.specificWidgets?.widgetIds?.map(titleOf).join(', ');
  const subject = `${text(annotation.name)}${widgets ? ` on ${widgets}` : ''}${state}`;
  return withQuery && query ? `${subject}: ${code(query)}` : subject;
}

function describeLink({ name, widgetId, definition }: DashboardAction, titleOf: TitleOf): string {
  const url = definition?.customAction?.url;
  const dashboardId = definition?.goToDashboardAction?.dashboardId;
  const subject = `${text(name)}${widgetId ? ` on ${titleOf(widgetId)}` : ''}`;
  if (url) return `${subject}: ${code(url)}`;
  return dashboardId ? `${subject}: the dashboard ${code(dashboardId)}` : subject;
}

function describeVariable({ name, type, source }: Variable): string {
  return `${code(name)} (${type === 'multi' ? 'several values' : type})${describeSource(source)}`;
}

function describeSource(source: VariableSource): string {
  const term = ({ node }: Term): string => code(node.stringValue ?? `\${${node.variableName}}`);
  switch (source.kind) {
    case 'static':
      return `: ${source.options.map(({ node }) => text(node.value)).join(', ')}`;
    case 'query':
      return `: ${code(source.site.text)}`;
    case 'labelValues':
      return `: values of the label ${term(source.label)}${source.metric ? ` on ${term(source.metric)}` : ''}`;
    case 'metricNames':
      return `: metrics that match ${code(source.metricRegex)}`;
    case 'labelNames':
      return `: labels of the metrics that match ${code(source.metricRegex)}`;
    case 'fieldValues':
      return `: values of ${code(keypathText(source.field.node))} in ${source.dataset}`;
    case 'other':
      return '';
  }
}

function describeFilter({ source = {} }: FiltersFilter): string {
  const { metrics, logs, spans } = source;
  const field = fromObservationField((logs ?? spans)?.observationField);
  const subject = metrics?.label ?? (field ? keypathText(field) : logs?.field) ?? '?';
  const { equals, notEquals } = (metrics ?? logs ?? spans)?.operator ?? {};
  const values = ((notEquals ?? equals)?.selection?.list?.values ?? []).map(text).join(', ');
  const effect = values
    ? `${notEquals ? 'leaves out' : 'keeps'} ${values}`
    : 'for the viewer to choose';
  const dataset = spans ? 'spans' : 'logs';
  return `${code(subject)} on ${metrics ? 'metrics' : dataset}: ${effect}`;
}

const listBlock = (heading: string, items: string[]): string =>
  items.length > 0 ? `## ${heading}\n\n${items.map((item) => `- ${item}`).join('\n')}` : '';

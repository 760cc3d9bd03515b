import { rowsIn, sectionsOf, widgetsIn, type Located } from '../dashboard/layout.js';
import type { Dashboard, Row, Section, Widget } from '../dashboard/model.js';
import { queriesOutsideWidgets, widgetQueries, type QuerySite } from '../dashboard/queries.js';
import { variablesOf, type Variable } from '../dashboard/variables.js';
import type { Display } from '../dashboard/widgets/description.js';
import { definitionOf, type Definition, type WidgetKind } from '../dashboard/widgets/index.js';
import { flatten } from '../util/collections.js';
import { mentionsIn, type Mention } from './mentions.js';
import { parseQueries, type ParsedQueries } from './parsed-queries.js';

export interface WidgetDisplay {
  kind: WidgetKind;
  display: Display;
}

/** A widget with its own parts, so that no rule has to search the whole dashboard for them. */
export interface SubjectWidget extends Located<Widget> {
  definition: Definition | undefined;
  queries: QuerySite[];
  displays: Display[];
}

/** A dashboard with the parts that rules ask for, each found and parsed once. */
export interface Subject extends ParsedQueries {
  dashboard: Dashboard;
  sections: Located<Section>[];
  rows: Located<Row>[];
  widgets: SubjectWidget[];
  queries: QuerySite[];
  /** How the classic widgets show their values. Dynamic widgets have rules of their own. */
  displays: WidgetDisplay[];
  variables: Variable[];
  mentions: Mention[];
}

export function subjectOf(dashboard: Dashboard): Subject {
  const sections = sectionsOf(dashboard);
  const rows = flatten(sections.map(rowsIn));
  const widgets = flatten(rows.map(widgetsIn)).map(withParts);
  const inWidgets = flatten(widgets.map((widget) => widget.queries));
  const queries = inWidgets.concat(queriesOutsideWidgets(dashboard));
  const variables = variablesOf(dashboard);
  const parsed = parseQueries(queries);
  return {
    dashboard,
    sections,
    rows,
    widgets,
    queries,
    displays: classicDisplays(widgets),
    variables,
    mentions: mentionsIn(parsed, variables, sections),
    ...parsed,
  };
}

function withParts(widget: Located<Widget>): SubjectWidget {
  const definition = definitionOf(widget);
  return {
    node: widget.node,
    pointer: widget.pointer,
    definition,
    queries: widgetQueries(widget),
    displays: definition?.description.displays(definition) ?? [],
  };
}

function classicDisplays(widgets: SubjectWidget[]): WidgetDisplay[] {
  const found: WidgetDisplay[] = [];
  for (const { definition, displays } of widgets) {
    if (!definition || definition.kind === 'dynamic') continue;
    for (const display of displays) found.push({ kind: definition.kind, display });
  }
  return found;
}

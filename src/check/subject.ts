import { rowsIn, sectionsOf, widgetsIn, type Located } from '../dashboard/layout.js';
import type { Dashboard, Row, Section, Widget } from '../dashboard/model.js';
import { queriesOf, type QuerySite } from '../dashboard/queries.js';
import { variablesOf, type Variable } from '../dashboard/variables.js';
import type { Display } from '../dashboard/widgets/description.js';
import { definitionOf, type WidgetKind } from '../dashboard/widgets/index.js';
import { mentionsIn, type Mention } from './mentions.js';
import { parseQueries, type ParsedQueries } from './parsed-queries.js';

export interface WidgetDisplay {
  kind: WidgetKind;
  display: Display;
}

/** A dashboard with the parts that rules ask for, each found and parsed once. */
export interface Subject extends ParsedQueries {
  dashboard: Dashboard;
  sections: Located<Section>[];
  rows: Located<Row>[];
  widgets: Located<Widget>[];
  queries: QuerySite[];
  /** How the classic widgets show their values. Dynamic widgets have rules of their own. */
  displays: WidgetDisplay[];
  variables: Variable[];
  mentions: Mention[];
}

export function subjectOf(dashboard: Dashboard): Subject {
  const sections = sectionsOf(dashboard);
  const rows = sections.flatMap(rowsIn);
  const widgets = rows.flatMap(widgetsIn);
  const queries = queriesOf(dashboard);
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

function classicDisplays(widgets: Located<Widget>[]): WidgetDisplay[] {
  const found: WidgetDisplay[] = [];
  for (const widget of widgets) {
    const definition = definitionOf(widget);
    if (!definition || definition.kind === 'dynamic') continue;
    const { kind, description } = definition;
    for (const display of description.displays(definition)) found.push({ kind, display });
  }
  return found;
}

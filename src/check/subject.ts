import { rowsIn, sectionsOf, widgetsIn, type Located } from '../dashboard/layout.js';
import type { Dashboard, Row, Section, Widget } from '../dashboard/model.js';
import { queriesOf, type QuerySite } from '../dashboard/queries.js';
import { variablesOf, type Variable } from '../dashboard/variables.js';

/** A dashboard with the parts that rules ask for, each found once. */
export interface Subject {
  dashboard: Dashboard;
  sections: Located<Section>[];
  rows: Located<Row>[];
  widgets: Located<Widget>[];
  queries: QuerySite[];
  variables: Variable[];
}

export function subjectOf(dashboard: Dashboard): Subject {
  const sections = sectionsOf(dashboard);
  const rows = sections.flatMap(rowsIn);
  return {
    dashboard,
    sections,
    rows,
    widgets: rows.flatMap(widgetsIn),
    queries: queriesOf(dashboard),
    variables: variablesOf(dashboard),
  };
}

import type { Rule } from '../rule.js';
import { actionSource } from './layout/action-source.js';
import { duplicateId } from './layout/duplicate-id.js';
import { folder } from './layout/folder.js';
import { missingId } from './layout/missing-id.js';
import { sectionId } from './layout/section-id.js';
import { sectionName } from './layout/section-name.js';
import { unknownWidget } from './layout/unknown-widget.js';
import { highlightedReference } from './widget/highlighted-reference.js';
import { noDefinition } from './widget/no-definition.js';
import { noQuery } from './widget/no-query.js';
import { notInstant } from './widget/not-instant.js';
import { pieGroups } from './widget/pie-groups.js';
import { queryId } from './widget/query-id.js';
import { range } from './widget/range.js';
import { relativeThresholds } from './widget/relative-thresholds.js';
import { reversedColors } from './widget/reversed-colors.js';
import { tableColumns } from './widget/table-columns.js';
import { incomplete } from './variable/incomplete.js';
import { legacyConstant } from './variable/legacy-constant.js';
import { missingControlId } from './variable/missing-id.js';
import { name } from './variable/name.js';
import { collapsed } from './style/collapsed.js';
import { colorScheme } from './style/color-scheme.js';
import { emptySection } from './style/empty-section.js';
import { idleFilter } from './style/idle-filter.js';
import { dashboardName } from './style/name.js';
import { pieSlices } from './style/pie-slices.js';
import { row } from './style/row.js';
import { seriesNames } from './style/series-names.js';
import { size } from './style/size.js';
import { title } from './style/title.js';

export const RULES: Rule[] = [
  actionSource,
  duplicateId,
  folder,
  missingId,
  sectionId,
  sectionName,
  unknownWidget,
  highlightedReference,
  noDefinition,
  noQuery,
  notInstant,
  pieGroups,
  queryId,
  range,
  relativeThresholds,
  reversedColors,
  tableColumns,
  incomplete,
  legacyConstant,
  missingControlId,
  name,
  collapsed,
  colorScheme,
  emptySection,
  idleFilter,
  dashboardName,
  pieSlices,
  row,
  seriesNames,
  size,
  title,
];

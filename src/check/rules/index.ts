import type { Rule } from '../rule.js';
import { actionSource } from './layout/action-source.js';
import { duplicateId } from './layout/duplicate-id.js';
import { folder } from './layout/folder.js';
import { missingId } from './layout/missing-id.js';
import { sectionId } from './layout/section-id.js';
import { sectionName } from './layout/section-name.js';
import { timeFrame } from './layout/time-frame.js';
import { unknownWidget } from './layout/unknown-widget.js';
import { highlightedReference } from './widget/highlighted-reference.js';
import { missingColumn } from './widget/missing-column.js';
import { missingGroup } from './widget/missing-group.js';
import { noDefinition } from './widget/no-definition.js';
import { noQuery } from './widget/no-query.js';
import { notInstant } from './widget/not-instant.js';
import { pieGroups } from './widget/pie-groups.js';
import { queryId } from './widget/query-id.js';
import { range } from './widget/range.js';
import { relativeThresholds } from './widget/relative-thresholds.js';
import { repeatsFilter } from './widget/repeats-filter.js';
import { reversedColors } from './widget/reversed-colors.js';
import { seriesName } from './widget/series-name.js';
import { tableColumns } from './widget/table-columns.js';
import { titleQuantile } from './widget/title-quantile.js';
import { unit } from './widget/unit.js';
import { unreachableThreshold } from './widget/unreachable-threshold.js';
import { dynamicCustomUnit } from './dynamic/custom-unit.js';
import { dynamicDeprecated } from './dynamic/deprecated.js';
import { dynamicFieldType } from './dynamic/field-type.js';
import { dynamicIncomplete } from './dynamic/incomplete.js';
import { dynamicMissingField } from './dynamic/missing-field.js';
import { dynamicNoAggregation } from './dynamic/no-aggregation.js';
import { dynamicNoTimeBucket } from './dynamic/no-time-bucket.js';
import { dynamicPrecision } from './dynamic/precision.js';
import { dynamicQueryType } from './dynamic/query-type.js';
import { dynamicRange } from './dynamic/range.js';
import { dynamicRangeWindow } from './dynamic/range-window.js';
import { dynamicRegex } from './dynamic/regex.js';
import { annotationMissingField } from './annotation/missing-field.js';
import { cycle } from './variable/cycle.js';
import { variableDefault } from './variable/default.js';
import { incomplete } from './variable/incomplete.js';
import { legacyConstant } from './variable/legacy-constant.js';
import { missingControlId } from './variable/missing-id.js';
import { multiValue } from './variable/multi-value.js';
import { name } from './variable/name.js';
import { variableRegex } from './variable/regex.js';
import { spelling } from './variable/spelling.js';
import { undefinedVariable } from './variable/undefined.js';
import { unused } from './variable/unused.js';
import { average } from './promql/average.js';
import { clampedRate } from './promql/clamped-rate.js';
import { droppedLabel } from './promql/dropped-label.js';
import { fixedWindow } from './promql/fixed-window.js';
import {
  promqlSyntax,
  promqlFunction,
  promqlType,
  promqlRangeVector,
  promqlRegex,
} from './promql/language.js';
import { mismatchedGroups } from './promql/mismatched-groups.js';
import { quantile } from './promql/quantile.js';
import { rateOfSum } from './promql/rate-of-sum.js';
import { rawCounter } from './promql/raw-counter.js';
import { constantRatio } from './promql/constant-ratio.js';
import { overlappingWindows } from './promql/overlapping-windows.js';
import { summedBuckets } from './promql/summed-buckets.js';
import { unguardedRatio } from './promql/unguarded-ratio.js';
import { allGuard } from './dataprime/all-guard.js';
import { constantGroup } from './dataprime/constant-group.js';
import {
  dataprimeSyntax,
  dataprimeName,
  dataprimeType,
  dataprimeSeverity,
  dataprimeArguments,
  dataprimeAggregation,
  dataprimeMissingField,
  dataprimeStandardField,
  dataprimeRegex,
  dataprimeAnchors,
  dataprimeUnconfirmed,
  dataprimePitfall,
  luceneSyntax,
  luceneLowerCaseOperator,
} from './dataprime/language.js';
import { noNumber } from './dataprime/no-number.js';
import { noSource } from './dataprime/no-source.js';
import { noTimeBucket } from './dataprime/no-time-bucket.js';
import { fractionalTarget } from './slo/fractional-target.js';
import { goodAboveTotal } from './slo/good-above-total.js';
import { recordingOffset } from './slo/recording-offset.js';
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
import { untitled } from './style/untitled.js';
import { freeTextId } from './style/id.js';
import { sectionOptions } from './style/section-options.js';
import { rowHeight } from './style/row-height.js';
import { thresholdType } from './style/threshold-type.js';

export const RULES: Rule[] = [
  actionSource,
  duplicateId,
  folder,
  missingId,
  sectionId,
  sectionName,
  timeFrame,
  unknownWidget,
  highlightedReference,
  missingColumn,
  missingGroup,
  noDefinition,
  noQuery,
  notInstant,
  pieGroups,
  queryId,
  range,
  relativeThresholds,
  repeatsFilter,
  reversedColors,
  seriesName,
  tableColumns,
  titleQuantile,
  unit,
  unreachableThreshold,
  dynamicCustomUnit,
  dynamicDeprecated,
  dynamicFieldType,
  dynamicIncomplete,
  dynamicMissingField,
  dynamicNoAggregation,
  dynamicNoTimeBucket,
  dynamicPrecision,
  dynamicQueryType,
  dynamicRange,
  dynamicRangeWindow,
  dynamicRegex,
  annotationMissingField,
  cycle,
  incomplete,
  legacyConstant,
  missingControlId,
  multiValue,
  name,
  spelling,
  undefinedVariable,
  variableDefault,
  variableRegex,
  unused,
  average,
  clampedRate,
  droppedLabel,
  fixedWindow,
  promqlSyntax,
  promqlFunction,
  promqlType,
  promqlRangeVector,
  promqlRegex,
  mismatchedGroups,
  quantile,
  rateOfSum,
  rawCounter,
  constantRatio,
  overlappingWindows,
  summedBuckets,
  unguardedRatio,
  allGuard,
  constantGroup,
  dataprimeSyntax,
  dataprimeName,
  dataprimeType,
  dataprimeSeverity,
  dataprimeArguments,
  dataprimeAggregation,
  dataprimeMissingField,
  dataprimeStandardField,
  dataprimeRegex,
  dataprimeAnchors,
  dataprimeUnconfirmed,
  dataprimePitfall,
  luceneSyntax,
  luceneLowerCaseOperator,
  noNumber,
  noSource,
  noTimeBucket,
  fractionalTarget,
  goodAboveTotal,
  recordingOffset,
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
  untitled,
  freeTextId,
  sectionOptions,
  rowHeight,
  thresholdType,
];

import { inspectDerivedFields } from './derived-fields.js';
import { inspectDroppedLabels } from './dropped-labels.js';
import { inspectFieldNames } from './field-names.js';
import { inspectFieldValues } from './field-values.js';
import { inspectFilterLabels } from './filter-labels.js';
import type { Inspection } from './inspection.js';
import { inspectLabelValues } from './label-values.js';
import { inspectPartialTier } from './partial-tier.js';
import { inspectRateOfGauge } from './rate-of-gauge.js';
import { inspectNullTests } from './null-tests.js';
import { inspectResult } from './result.js';
import { inspectVariableChoices } from './variable-choices.js';
import { inspectVariableValues } from './variable-values.js';

export const INSPECTIONS: Inspection[] = [
  inspectFilterLabels,
  inspectResult,
  inspectFieldNames,
  inspectDerivedFields,
  inspectDroppedLabels,
  inspectLabelValues,
  inspectFieldValues,
  inspectRateOfGauge,
  inspectPartialTier,
  inspectNullTests,
  inspectVariableValues,
  inspectVariableChoices,
];

import { inspectFilterLabels } from './filter-labels.js';
import type { Inspection } from './inspection.js';
import { inspectResult } from './result.js';

export const INSPECTIONS: Inspection[] = [inspectFilterLabels, inspectResult];

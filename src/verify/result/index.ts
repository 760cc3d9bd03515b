import type { Problem } from '../../source/findings/finding.js';
import { hasData, type Answer } from '../../viewer/answer.js';
import type { Viewer } from '../../viewer/viewer.js';
import { absentAnnotationLabels, absentLabels } from './absent-labels.js';
import { tooMany } from './too-many.js';
import { unusableValues } from './values.js';
import { unusableFields } from './visual-fields.js';

/** What an answer shows to be wrong by itself, with no further request. The preview says the same. */
export function resultProblems(viewer: Viewer, answer: Answer): Problem[] {
  const node = viewer.widgetOf(answer.site);
  if (!hasData(answer)) return [];
  if (!node) return absentAnnotationLabels(viewer, answer);
  const widget = { node, pointer: answer.site.owner.pointer };
  const fields = unusableFields(viewer, node, answer);
  const unusable = fields.length > 0 ? fields : unusableValues(answer);
  return unusable.length > 0
    ? unusable
    : [...absentLabels(viewer, widget, answer), ...tooMany(viewer, widget, answer)];
}

import type { Widget } from '../../dashboard/model.js';
import { isShared, visualFieldsOf } from '../../dashboard/read-fields.js';
import type { VisualField } from '../../dashboard/widgets/description.js';
import { typeFault } from '../../dashboard/widgets/field-types.js';
import { keypathText } from '../../dataprime/keypath.js';
import type { Problem } from '../../source/findings/finding.js';
import type { Answer } from '../../viewer/answer.js';
import { isNumber, secondsOf } from '../../viewer/series.js';
import { cellOf } from '../../viewer/table.js';
import type { Viewer } from '../../viewer/viewer.js';
import { isAggregated } from '../sample.js';

type Fault = Pick<Problem, 'rule' | 'message' | 'help'>;

/** Columns of a DataPrime result that hold something other than what the visualization uses them for. */
export function unusableFields({ dashboard }: Viewer, widget: Widget, answer: Answer): Problem[] {
  if (answer.site.language !== 'dataprime') return [];
  return visualFieldsOf(dashboard, answer.site).flatMap((field): Problem[] => {
    const fault = isShared(dashboard, field) ? undefined : faultOf(widget, field, answer);
    return fault ? [{ ...fault, level: 'warning', pointer: field.pointer }] : [];
  });
}

function faultOf(widget: Widget, field: VisualField, answer: Answer): Fault | undefined {
  const { use, keypath } = field;
  const name = keypath.keys.join('.');
  const cells = answer.rows.map((row) => cellOf(row, keypathText(keypath)));
  const values = cells.filter((cell) => cell !== null && cell !== undefined);
  const needsNumber = use === 'value' && answer.site.visualization?.needsNumber;
  if (values.length === 0) {
    // A page of raw rows can miss a rare field.
    if (!needsNumber || !isAggregated(answer) || !cells.includes(null)) return undefined;
    const help = 'Check that the field holds numbers, and that some rows match.';
    return {
      rule: 'result/no-number',
      message: `This widget needs a number, and ${name} is always null.`,
      help,
    };
  }
  if (keypath.root === '$m' || values.some((value) => secondsOf(value) !== undefined))
    return undefined;
  const isText = values.every((value) => typeof value === 'string');
  // An interval is sent as text that starts with a number.
  const isWords = isText && !values.some((value) => /^-?\d/.test(value));
  if (needsNumber && isWords) {
    const help = 'Name a column of numbers as the value, and this one as a category.';
    return {
      rule: 'result/no-number',
      message: `This widget needs a number, and ${name} is text.`,
      help,
    };
  }
  if (use === 'time' && isWords) {
    const help = 'Name a column that is made from $m.timestamp.';
    return { rule: 'dynamic/field-type', message: `"${name}" is text, and not a time.`, help };
  }
  const kind = values.every(isNumber) ? 'number' : undefined;
  const fault = typeFault(widget, field, isText ? 'string' : kind);
  return fault && { rule: 'dynamic/field-type', ...fault };
}

import { compileRe2 } from '../../util/regex.js';
import { unwrap, type Expression } from '../ast.js';
import { failure } from './errors.js';
import { isLabelName, labelValue, NAME, withLabel } from './labels.js';
import { MAX_LABEL_LENGTH } from './limits.js';
import type { Labels } from './series.js';

export type Relabel = (labels: Labels) => Labels;

export function requireLabelName(name: string, place: string): void {
  if (!isLabelName(name)) throw failure(`invalid label name in ${place}: ${JSON.stringify(name)}`);
}

export function labelReplace([
  target = '',
  template = '',
  source = '',
  pattern = '',
]: string[]): Relabel {
  requireLabelName(target, 'label_replace()');
  const regex = compileRe2(pattern);
  const namedGroups = new Map(Object.entries(regex.namedGroups()));
  return (labels) => {
    const match = regex.matcher(labelValue(labels, source));
    if (!match.matches()) return labels;
    const value = template.replace(
      /\$(?:\$|(\w+)|\{(\w+)\})/g,
      (_, bare?: string, braced?: string) => {
        const name = bare ?? braced;
        if (name === undefined) return '$';
        const group = /^(?:0|[1-9]\d*)$/.test(name) ? Number(name) : namedGroups.get(name);
        return group === undefined || group > regex.groupCount() ? '' : (match.group(group) ?? '');
      },
    );
    return withLabel(labels, target, withinLength(value));
  };
}

export function labelJoin([target = '', separator = '', ...sources]: string[]): Relabel {
  for (const name of [...sources, target]) requireLabelName(name, 'label_join()');
  return (labels) =>
    withLabel(
      labels,
      target,
      withinLength(sources.map((name) => labelValue(labels, name)).join(separator)),
    );
}

/** Nested calls can double a value at each level. */
function withinLength(value: string): string {
  if (value.length <= MAX_LABEL_LENGTH) return value;
  throw failure(`a label's value is over the limit of ${MAX_LABEL_LENGTH} characters`);
}

/** The labels that `absent` reports: those that its selector pins to one value. */
export function absentLabels(argument: Expression): Labels {
  const node = unwrap(argument);
  const pinned = new Set<string>();
  let labels: Labels = {};
  for (const { label, operator, value } of node.kind === 'selector' ? node.matchers : []) {
    if (label.text === NAME) continue;
    const pins = operator === '=' && !pinned.has(label.text);
    if (pins) pinned.add(label.text);
    labels = withLabel(labels, label.text, pins ? value.value : '');
  }
  return labels;
}

import type { Answer } from './answer.js';
import { groupLabels, stackLabel } from './body.js';
import { nameOf, namerFor } from './naming.js';
import { valueOf } from './values.js';

/** A slice of a pie, or a bar. */
export interface Category {
  name: string;
  total: number;
  /** By the name of the stack; just one, named '', without stacking. */
  parts: Map<string, number>;
}

interface Templates {
  groupNameTemplate?: string;
  stackDefinition?: { stackNameTemplate?: string };
}

/** What one series or row adds to a category. */
export interface Portion {
  name: string;
  part: string;
  value: number;
}

export function categoriesOf(look: Templates, answer: Answer): Category[] {
  const stack = stackLabel(answer.body);
  const groupOf = namerFor(answer.series, look.groupNameTemplate, groupLabels(answer.body));
  const portions = answer.series.map((series) => {
    const name = groupOf(series) || (series.measure ?? 'Value');
    const part = stack ? nameOf(series, look.stackDefinition?.stackNameTemplate, [stack]) : '';
    return { name, part, value: valueOf(series, answer) };
  });
  return addedUp(portions);
}

/** From the largest. Portions that share a name are added up. */
export function addedUp(portions: Portion[]): Category[] {
  const categories = new Map<string, Category>();
  for (const { name, part, value } of portions) {
    const category = categories.get(name) ?? { name, total: 0, parts: new Map<string, number>() };
    category.total += value;
    category.parts.set(part, (category.parts.get(part) ?? 0) + value);
    categories.set(name, category);
  }
  return [...categories.values()].sort((a, b) => b.total - a.total);
}

import { deriveInnerId } from '../../../dashboard/ids.js';
import { located } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

export const missingControlId: Rule = {
  id: 'variable/missing-id',
  level: 'warning',
  why: 'Coralogix saves a variable or filter without an id, but its own check warns about it. In JSON, `--fix` adds one.',
  example: {
    in: 'plan',
    wrong: 'filters:\n  - { label: env, raw: { id: null } }',
    right: 'filters:\n  - { label: env }',
  },
  *check({ dashboard }) {
    const controls = {
      variable: located(dashboard.variablesV2, '/variablesV2'),
      filter: located(dashboard.filters, '/filters'),
    };
    for (const [noun, parts] of Object.entries(controls)) {
      for (const { node, pointer } of parts) {
        if (node.id?.value) continue;
        // With the ids that are taken in the mix, a later fix at this place gives another id.
        const taken = parts.map((part) => part.node.id?.value ?? '');
        const value = deriveInnerId(dashboard.id ?? dashboard.name ?? '', [pointer, ...taken]);
        const message = `This ${noun} has no id.`;
        const help = `Add "id": { "value": "${value}" }.`;
        if (node.id?.value === '') {
          yield { pointer: `${pointer}/id/value`, message, help, fix: { value } };
          continue;
        }
        const [sibling] = node.id ? [] : Object.keys(node);
        const fix = sibling === undefined ? undefined : { fill: { value }, sibling };
        yield { pointer: `${pointer}/id`, message, help, fix };
      }
    }
  },
};

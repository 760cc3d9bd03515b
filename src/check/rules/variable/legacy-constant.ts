import { located } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

export const legacyConstant: Rule = {
  id: 'variable/legacy-constant',
  level: 'error',
  why: 'Coralogix no longer saves the old kind of constant variable.',
  example: {
    in: 'json',
    wrong:
      '{ "variables": [{ "name": "env", "definition": { "constant": { "value": "prod" } } }] }',
    right:
      '{ "variables": [{ "name": "env", "definition": { "multiSelect": { "source": { "constantList": { "values": ["prod"] } } } } }] }',
  },
  *check({ dashboard }) {
    for (const { node, pointer } of located(dashboard.variables, '/variables')) {
      if (!node.definition?.constant) continue;
      const help = 'Use a static list of one value, or a text box in "variablesV2".';
      yield {
        pointer: `${pointer}/definition/constant`,
        message: 'Coralogix refuses a constant variable.',
        help,
      };
    }
  },
};

import { located } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

export const actionSource: Rule = {
  id: 'layout/action-source',
  level: 'error',
  why: 'Coralogix refuses an action that does not say which kind of data it acts on.',
  example: {
    in: 'json',
    wrong: '{ "actions": [{ "name": "Runbook" }] }',
    right: '{ "actions": [{ "name": "Runbook", "dataSource": "ACTION_DATA_SOURCE_TYPE_LOGS" }] }',
  },
  *check({ dashboard }) {
    for (const { node, pointer } of located(dashboard.actions, '/actions')) {
      if (node.dataSource && !node.dataSource.endsWith('UNSPECIFIED')) continue;
      const help =
        'Set "dataSource" to ACTION_DATA_SOURCE_TYPE_LOGS, _SPANS, _METRICS or _DATAPRIME.';
      yield { pointer: `${pointer}/dataSource`, message: 'This action has no data source.', help };
    }
  },
};

import { describeRule } from '../../../support/rules.js';

const action = (dataSource) => ({ actions: [{ name: 'Runbook', dataSource }] });

describeRule('layout/action-source', {
  fires: [
    { json: action(undefined), underlines: '{' },
    {
      json: action('ACTION_DATA_SOURCE_TYPE_NONE_UNSPECIFIED'),
      underlines: '"ACTION_DATA_SOURCE_TYPE_NONE_UNSPECIFIED"',
    },
  ],
  silent: [
    { json: action('ACTION_DATA_SOURCE_TYPE_LOGS') },
    { json: action('ACTION_DATA_SOURCE_TYPE_METRICS') },
    { json: { actions: [] } },
  ],
});

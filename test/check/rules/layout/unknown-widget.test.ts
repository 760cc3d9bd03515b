import { describeRule } from '../../../support/rules.js';

const scoped = (value) => ({
  filters: [{ label: 'env', raw: { scope: { specificWidgets: { widgetIds: [{ value }] } } } }],
});
const action = (widgetId) => ({
  actions: [{ name: 'Runbook', dataSource: 'ACTION_DATA_SOURCE_TYPE_LOGS', widgetId }],
});

describeRule('layout/unknown-widget', {
  fires: [
    { plan: scoped('gone'), underlines: 'value' },
    { json: action('gone'), underlines: '"gone"' },
  ],
  silent: [
    { widget: { id: 'note', text: 'Hello' }, plan: scoped('note') },
    { json: action('w0') },
    { json: action(undefined) },
  ],
});

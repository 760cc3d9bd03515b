import { describeRule } from '../../../support/rules.js';

describeRule('layout/missing-id', {
  fires: [
    { jsonWidget: { id: undefined }, underlines: '{', says: '"id": { "value": ' },
    { jsonWidget: { id: {} }, says: 'widget', underlines: '"id"' },
    { json: { layout: { sections: [{ rows: [] }] } }, says: 'section', underlines: '{' },
  ],
  silent: [
    { jsonWidget: { id: { value: 'not-a-uuid' } } },
    { name: 'a plan, which derives its ids', widget: { text: 'Hello' } },
    { json: { layout: { sections: [] } } },
  ],
});

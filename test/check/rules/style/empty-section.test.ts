import { describeRule } from '../../../support/rules.js';

describeRule('style/empty-section', {
  fires: [{ plan: { sections: [{ name: 'Health', widgets: [] }] }, underlines: 'name' }],
  silent: [
    { plan: { sections: [{ name: 'Health', widgets: [{ text: 'Hello' }] }] } },
    { plan: { sections: [{ name: 'Health', rows: [{ widgets: [{ text: 'Hello' }] }] }] } },
    { plan: { sections: [] } },
  ],
});

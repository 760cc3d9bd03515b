import { describeRule } from '../../../support/rules.js';

const section = (keys) => ({ sections: [{ ...keys, widgets: [{ text: 'Hello' }] }] });

describeRule('layout/section-name', {
  fires: [
    { plan: section({ raw: { options: { custom: { collapsed: true } } } }), underlines: 'custom' },
  ],
  silent: [
    { plan: section({ name: 'Logs', collapsed: true }) },
    { plan: section({}) },
    { plan: section({ raw: { options: { internal: {} } } }) },
  ],
});

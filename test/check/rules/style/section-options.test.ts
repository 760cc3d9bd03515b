import { describeRule } from '../../../support/rules.js';

const section = (raw) => ({ sections: [{ name: 'Main', widgets: [{ text: 'Hello' }], raw }] });

describeRule('style/section-options', {
  fires: [{ name: 'no options', json: {}, underlines: '{' }],
  silent: [
    { name: 'a named section', plan: section({}) },
    {
      name: "the web app's own first section",
      plan: section({ options: { custom: null, internal: {} } }),
    },
  ],
});

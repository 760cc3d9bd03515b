import { describeRule } from '../../../support/rules.js';

const section = (keys) => ({ sections: [{ ...keys, widgets: [{ text: 'Hello' }] }] });

describeRule('layout/section-id', {
  fires: [{ plan: section({ id: 'overview' }), underlines: 'overview' }],
  silent: [
    { plan: section({ key: 'overview' }) },
    { plan: section({ id: '6f1d2c3b-4a59-4e68-8b7a-0c1d2e3f4a5b' }) },
    { plan: section({ id: '6F1D2C3B-4A59-4E68-8B7A-0C1D2E3F4A5B' }) },
  ],
});

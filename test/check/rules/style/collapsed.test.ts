import { describeRule } from '../../../support/rules.js';

const sections = (...states) => ({
  sections: states.map((collapsed, n) => ({
    name: `S${n}`,
    collapsed,
    widgets: [{ text: 'Hello' }],
  })),
});

describeRule('style/collapsed', {
  fires: [
    { name: 'a collapsed first section', plan: sections(true), underlines: 'true' },
    {
      name: 'an open last section of three',
      plan: sections(false, false, false),
      underlines: 'false',
    },
  ],
  silent: [
    { name: 'two open sections', plan: sections(false, false) },
    { name: 'a collapsed last section', plan: sections(false, false, true) },
    { name: 'a collapsed middle section', plan: sections(false, true, true) },
  ],
});

import { describeRule } from '../../../support/rules.js';

const sized = (sections, widgets) => ({
  sections: Array.from({ length: sections }, () => ({
    widgets: Array.from({ length: widgets }, () => ({ text: 'Hello' })),
  })),
});

describeRule('style/size', {
  fires: [
    { name: 'two sections', plan: sized(2, 3), underlines: 'sections' },
    { name: '21 widgets', plan: sized(3, 7), underlines: 'sections' },
  ],
  silent: [
    { name: 'the least', plan: sized(3, 2) },
    { name: 'the most', plan: sized(5, 4) },
    { name: 'a size between', plan: sized(4, 3) },
  ],
});

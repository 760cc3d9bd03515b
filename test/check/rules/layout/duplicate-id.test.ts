import { describeRule } from '../../../support/rules.js';

describeRule('layout/duplicate-id', {
  fires: [
    {
      widget: [
        { id: 'note', text: 'One' },
        { id: 'note', text: 'Two' },
      ],
      says: '"W0"',
      underlines: 'note',
    },
  ],
  silent: [
    {
      widget: [
        { title: 'Same', text: 'One' },
        { title: 'Same', text: 'One' },
      ],
    },
    {
      widget: [
        { id: 'note', text: 'One' },
        { id: 'note2', text: 'Two' },
      ],
    },
    {
      name: 'two widgets without ids',
      jsonWidget: [{ id: {} }, { id: {} }],
      also: ['layout/missing-id'],
    },
  ],
});

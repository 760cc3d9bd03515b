import { describeRule } from '../../../support/rules.js';

const HEAD = 'version: 1\nsections: []\n';

describeRule('file/syntax', {
  fires: [
    { name: 'a colon in a plain value', file: `${HEAD}name: Shop: On-call`, underlines: 'S' },
    { name: 'a repeated key', file: `${HEAD}name: A\nname: B`, underlines: 'name' },
    { name: 'JSON that is cut short', file: '{ "name": "Shop", "layout": {', underlines: '' },
  ],
  silent: [
    { name: 'a colon in quotes', file: `${HEAD}name: "Shop: On-call"` },
    { name: 'a colon without a space', file: `${HEAD}name: Shop:eu` },
    { name: 'Windows line ends', file: `${HEAD}name: Shop\n`.replaceAll('\n', '\r\n') },
    { name: 'an anchor', file: `x-name: &name Shop\n${HEAD}name: *name` },
  ],
});

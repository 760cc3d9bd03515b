import { describeRule } from '../../../support/rules.js';

describeRule('file/format', {
  fires: [
    { name: 'a Grafana dashboard', file: '{ "title": "Shop", "panels": [] }', underlines: '{' },
  ],
  silent: [
    { file: '{ "name": "Shop", "layout": {} }' },
    { file: '{ "dashboard": { "name": "Shop", "layout": {} } }' },
    { name: 'a plan written as JSON', file: '{ "version": 1, "name": "Shop", "sections": [] }' },
  ],
});

import { expect } from 'vitest';
import { field } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

const annotated = (name, source) => ({
  name,
  json: {
    annotations: [
      { id: 'e1407479-3136-56c0-9908-bb02fb0339e2', name: 'Deploys', enabled: true, source },
    ],
  },
});
const rows = (time) => ({
  dataprime: {
    query: { text: 'source logs | choose $m.timestamp as ts' },
    strategy: { instant: { timestampField: field(time) } },
  },
});
const metric = (label) => ({
  metrics: { promqlQuery: { value: 'max by (job) (up)' }, labels: [label] },
});

describeRule('annotation/missing-field', {
  fires: [
    {
      ...annotated('a misspelt time', rows('tss')),
      underlines: expect.any(String),
      says: 'Did you mean ts?',
    },
    {
      ...annotated('a label that was summed away', metric('pod')),
      underlines: expect.any(String),
      says: '"pod"',
    },
  ],
  silent: [annotated('an alias', rows('ts')), annotated('a kept label', metric('job'))],
});

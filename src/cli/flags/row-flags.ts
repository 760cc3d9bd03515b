import { Flags } from '@oclif/core';
import { RANGE_FLAGS } from './arguments.js';

// What `logs`, `spans` and `dataprime query` share.

export const ROW_FLAGS = {
  ...RANGE_FLAGS,
  limit: Flags.integer({ default: 100, min: 1, summary: 'Most rows to return.' }),
  tier: Flags.option({
    options: ['frequent', 'archive'] as const,
    summary: "Tier to search; by default the profile's, or else archive.",
  })(),
  'strict-fields-validation': Flags.boolean({
    allowNo: true,
    summary: 'Refuse a query that names an unknown field.',
  }),
  'extended-information': Flags.boolean({
    summary: 'Print the query id, warnings and statistics beside the rows.',
  }),
};

import { Flags } from '@oclif/core';
import { LIMIT, required } from '../cli/flags/arguments.js';
import { CxCommand } from '../cli/command.js';
import type { Output } from '../cli/output/output.js';
import { tableOnProfiles } from '../cli/flows/profiles.js';
import { searchFields, searchValues } from '../coralogix/search.js';
import { UsageError } from '../source/findings/errors.js';

export default class SearchFields extends CxCommand {
  static override summary = 'Find log and span fields, by meaning or by a value that they hold.';
  static override args = { text: required('What the field means, or the value to look for.') };
  static override flags = {
    'search-type': Flags.string({
      char: 's',
      options: ['semantic', 'value'],
      default: 'semantic',
      summary: 'What TEXT is.',
    }),
    dataset: Flags.string({
      options: ['logs', 'spans', 'all'],
      default: 'logs',
      summary: 'Where to look; all needs -s value.',
    }),
    ...LIMIT,
    offset: Flags.integer({ default: 0, min: 0, summary: 'Results to skip, with -s value.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(SearchFields);
    const { dataset, limit, offset } = flags;
    if (flags['search-type'] === 'value') {
      const columns = { Field: 'key_matched', Value: 'value', Similarity: 'similarity_score' };
      return tableOnProfiles(
        session,
        ({ client }) => searchValues(client, args.text, dataset, limit, offset),
        columns,
      );
    }
    if (dataset === 'all')
      throw new UsageError('--dataset all needs -s value.', 'Use --dataset logs or spans.');
    const columns = {
      Field: 'dataprime_path',
      Similarity: 'similarity',
      Description: 'description',
    };
    return tableOnProfiles(
      session,
      ({ client }) => searchFields(client, args.text, dataset, limit),
      columns,
    );
  }
}

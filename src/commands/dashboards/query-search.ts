import { Flags } from '@oclif/core';
import { LIMIT } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { searchQueries, searchQueriesByField } from '../../coralogix/search.js';

const exactlyOne = ['description', 'field'];

export default class QuerySearch extends CxCommand {
  static override summary =
    'Find the queries in dashboards, by meaning or by a field that they use.';
  static override flags = {
    description: Flags.string({
      exactlyOne,
      helpValue: 'TEXT',
      summary: 'What the query is about.',
    }),
    field: Flags.string({ exactlyOne, helpValue: 'PATH', summary: 'A field that the query uses.' }),
    ...LIMIT,
  };

  async execute(): Promise<Output> {
    const { session, flags } = await this.start(QuerySearch);
    const { description = '', field, limit } = flags;
    return tableOnProfiles(
      session,
      ({ client }) =>
        field === undefined
          ? searchQueries(client, description, limit)
          : searchQueriesByField(client, field, limit),
      { Dashboard: 'dashboard_name', Widget: 'widget_title', Query: 'query_text' },
    );
  }
}

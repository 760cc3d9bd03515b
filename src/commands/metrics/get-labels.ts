import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { labelNames } from '../../coralogix/metrics.js';
import { selectorText } from '../../promql/strings.js';

export default class GetLabels extends CxCommand {
  static override summary = "List a metric's labels.";
  static override args = { metric: required("The metric's name, or a selector.") };

  async execute(): Promise<Output> {
    const { session, args } = await this.start(GetLabels);
    const selector = args.metric.includes('{') ? args.metric : selectorText(args.metric);
    return tableOnProfiles(
      session,
      async ({ client }) => (await labelNames(client, selector)).map((label) => ({ label })),
      {
        Label: 'label',
      },
    );
  }
}

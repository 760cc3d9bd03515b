import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { printRows } from '../../cli/flows/profiles.js';
import { labelNames } from '../../coralogix/metrics.js';
import { selectorText } from '../../promql/strings.js';

export default class GetLabels extends CxCommand {
  static override summary = "List a metric's labels.";
  static override args = { metric: required("The metric's name, or a selector.") };

  async run(): Promise<void> {
    const { session, args } = await this.start(GetLabels);
    const selector = args.metric.includes('{') ? args.metric : selectorText(args.metric);
    await printRows(
      session,
      async ({ client }) => (await labelNames(client, selector)).map((label) => ({ label })),
      {
        Label: 'label',
      },
    );
  }
}

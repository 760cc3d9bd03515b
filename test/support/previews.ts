import { Client } from '../../src/coralogix/client.js';
import { viewDashboard, widgetsShown } from '../../src/preview/dashboard.js';
import { loadInputs } from '../../src/workspace/inputs.js';
import { KEY } from './cx.js';
import { fileOf } from './dashboards.js';
import { tenant } from './servers.js';

export const clientOf = ({ url }) => new Client({ profile: 'default', baseUrl: url, apiKey: KEY });

/** What the preview shows of a plan or dashboard, by default on the sandbox's shop. */
export async function viewOf(content, options = {}, server = undefined) {
  const [{ dashboard }] = loadInputs([fileOf(content)]);
  return viewDashboard(clientOf(server ?? (await tenant())), dashboard, options);
}

export const picturesOf = (view) => widgetsShown(view.sections).map(({ picture }) => picture);

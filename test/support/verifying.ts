import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Client } from '../../src/coralogix/client.js';
import { startSandbox } from '../../src/sandbox/sandbox.js';
import { verifyDashboard } from '../../src/verify/verify.js';
import { loadInputs } from '../../src/workspace/inputs.js';
import { KEY, underlined } from './cx.js';
import { fileOf, planOf } from './dashboards.js';

export interface LiveCase {
  /** The test's name. Without it, the input is. */
  name?: string;
  /** A plan's widget, or several. It is a gauge unless it has a `type`. */
  widget: object;
  /** The plan's top-level keys. Its range is an hour. */
  plan?: object;
  /** Of the first query. `pass` by default. */
  status?: string;
}

export interface FiringLiveCase extends LiveCase {
  /** The rule, if it is not the table's. */
  rule?: string;
  /** Words from the message or the help. */
  says: string;
  underlines?: string;
}

/** A sandbox for all tests of a file, and a way to verify a plan against it. By default it holds the shop. */
export function verifier(options: () => object = () => ({})) {
  let sandbox;
  beforeAll(async () => void (sandbox = await startSandbox(options())));
  afterAll(() => sandbox.close());

  return async function verify({ widget, plan }: LiveCase) {
    const widgets = [widget].flat().map((each) => ({ type: 'gauge', ...each }));
    const file = fileOf(planOf(widgets, { time: '1h', ...plan }));
    const client = new Client({ profile: 'default', baseUrl: sandbox.url, apiKey: KEY });
    const { queries, findings } = await verifyDashboard(client, loadInputs([file])[0]);
    const faults = findings
      .filter(({ severity }) => severity !== 'SEVERITY_INFO')
      .map((finding) => ({
        rule: finding.rule,
        underlines: underlined(file.text, finding),
        text: `${finding.message} ${finding.help ?? ''}`,
      }));
    return { queries, findings, faults };
  };
}

const nameOf = ({ name, widget, plan }: LiveCase) => name ?? JSON.stringify({ ...widget, ...plan });

/** Each firing case has exactly one warning or error, and each silent one has none. */
export function describeLiveRule(
  verify,
  id: string,
  cases: { fires: FiringLiveCase[]; silent: LiveCase[] },
) {
  describe(`${id} fires on`, () => {
    for (const { rule = id, says, underlines = expect.anything(), ...given } of cases.fires) {
      it(nameOf(given), async () => {
        const { faults, queries } = await verify(given);
        expect(faults).toEqual([{ rule, underlines, text: expect.stringContaining(says) }]);
        expect(queries[0].status).toBe(given.status ?? 'pass');
      });
    }
  });

  describe(`${id} stays silent on`, () => {
    for (const given of cases.silent) {
      it(nameOf(given), async () => {
        const { faults, queries } = await verify(given);
        expect(faults).toEqual([]);
        expect(queries[0].status).toBe(given.status ?? 'pass');
      });
    }
  });
}

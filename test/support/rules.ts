import { describe, expect, it } from 'vitest';
import { OFFLINE_RULES } from '../../src/check/catalog.js';
import { checkInputs } from '../../src/workspace/check-inputs.js';
import { readInputs } from '../../src/workspace/inputs.js';
import { underlined } from './cx.js';
import { fileOf, jsonOf, planOf } from './dashboards.js';

/** One of the keys from `promql` to `file` gives the input. It stands in a small, sound dashboard. */
export interface Case {
  /** The test's name. Without it, the input is. */
  name?: string;
  /** A gauge's query. */
  promql?: string;
  /** A table's query. */
  dataprime?: string;
  /** A plan's widget, or several. Beside a query, the other keys of its widget. */
  widget?: object;
  /** A plan's top-level keys. It may stand beside a query or a widget. */
  plan?: object;
  /** A widget in Coralogix's JSON, or several. */
  jsonWidget?: object;
  /** Top-level keys in Coralogix's JSON. It may stand beside `jsonWidget`. */
  json?: object;
  /** A whole file. */
  file?: string;
  /** The other rules that give an error or a warning here. Any that is not listed fails the test. */
  also?: string[];
}

export interface FiringCase extends Case {
  /** The underlined text, up to the end of its first line. A list, for several findings. */
  underlines: string | string[];
  /** The rule's own level by default. */
  level?: 'error' | 'warning' | 'info';
  /** Words from the message or the help. */
  says?: string;
}

function contentOf({ promql, dataprime, widget, plan, jsonWidget, json, file }: Case) {
  if (file !== undefined) return file;
  if (jsonWidget ?? json) return jsonOf([jsonWidget ?? {}].flat(), json);
  if (promql !== undefined) return planOf({ type: 'gauge', promql, ...widget }, plan);
  if (dataprime !== undefined) return planOf({ type: 'dataTable', dataprime, ...widget }, plan);
  return planOf(widget ?? { text: 'Hello' }, plan);
}

/** Every finding that `check` has for a case, each with the text that it underlines. */
export async function check(given: Case) {
  const file = fileOf(contentOf(given));
  const { findings } = await checkInputs(readInputs([file]));
  return findings.map((finding) => ({
    rule: finding.rule,
    level: finding.severity.replace('SEVERITY_', '').toLowerCase(),
    underlines: underlined(file.text, finding),
    text: `${finding.message} ${finding.help ?? ''}`,
  }));
}

function nameOf({ name, promql, dataprime, file, widget, jsonWidget, plan, json }: Case) {
  return (
    name ?? promql ?? dataprime ?? file ?? JSON.stringify(widget ?? jsonWidget ?? plan ?? json)
  );
}

/** Tests a rule on a table of cases. Most should be sound look-alikes, on which it stays silent. */
export function describeRule(id: string, cases: { fires: FiringCase[]; silent: Case[] }) {
  const rule = OFFLINE_RULES.find((each) => each.id === id);
  if (!rule) throw new Error(`There is no rule "${id}".`);

  // A case that is broken in some other way would be silent for the wrong reason.
  async function findingsFor(given: Case) {
    const findings = await check(given);
    const others = findings.filter(({ rule, level }) => rule !== id && level !== 'info');
    const otherRules = new Set(others.map(({ rule }) => rule));
    expect(otherRules, JSON.stringify(others)).toEqual(new Set(given.also));
    return findings.filter(({ rule }) => rule === id);
  }

  describe(`${id} fires on`, () => {
    for (const given of cases.fires) {
      it(nameOf(given), async () => {
        const expected = [given.underlines].flat().map((underlines) => ({
          rule: id,
          level: given.level ?? rule.level,
          underlines,
          text: expect.stringContaining(given.says ?? ''),
        }));
        expect(await findingsFor(given)).toEqual(expected);
      });
    }
  });

  describe(`${id} stays silent on`, () => {
    for (const given of cases.silent) {
      it(nameOf(given), async () => {
        expect(await findingsFor(given)).toEqual([]);
      });
    }
  });
}

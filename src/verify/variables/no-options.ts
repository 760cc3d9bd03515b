import type { QuerySite } from '../../dashboard/queries.js';
import type { Variable } from '../../dashboard/variables.js';
import type { Problem } from '../../source/findings/finding.js';
import { arranged } from '../../viewer/arrange.js';
import { sourceValues } from '../../viewer/options.js';
import type { Viewer } from '../../viewer/viewer.js';
import { verdictOnError, type Verdict } from '../verdict.js';
import { examplesOf } from './examples.js';

/** A variable's query can be sound, and even have data, and still leave its picker empty. */
export async function withOptionsJudged(
  viewer: Viewer,
  site: QuerySite,
  verdict: Verdict,
): Promise<Verdict> {
  const variable = viewer.variables.find(({ pointer }) => pointer === site.owner.pointer);
  const { data, problems, sent, reason, findings = [] } = verdict;
  if (!variable || data === 'unknown' || problems.length > 0) return verdict;
  try {
    const found = data === 'found' ? await sourceValues(viewer, variable) : [];
    if (arranged(variable, found).length > 0) return verdict;
    return {
      ...verdict,
      data: 'none',
      reason: reason ?? 'The variable has no values to offer.',
      findings: [...findings, noOptions(variable, site, found)],
    };
  } catch (error) {
    return verdictOnError(error, sent, site.pointer);
  }
}

function noOptions({ name, valueRegex }: Variable, site: QuerySite, found: string[]): Problem {
  const rule = 'variable/no-options';
  if (!valueRegex || found.length === 0) {
    const message = `"${name}" has no options: its query finds no value in the dashboard's range.`;
    return {
      rule,
      level: 'warning',
      pointer: site.pointer,
      message,
      help: 'Loosen its conditions, or list its values.',
    };
  }
  // Whether Coralogix takes Grafana's slashes off a regex is not known.
  const hasSlashes = /^\/.+\/[a-z]*$/.test(valueRegex.node);
  return {
    rule,
    level: hasSlashes ? 'warning' : 'error',
    pointer: valueRegex.pointer,
    message: `"${name}" has no options: this regex matches none of ${examplesOf(found)}.`,
    help: hasSlashes
      ? 'Write it without the slashes around it.'
      : 'Correct the regex, or remove it.',
  };
}

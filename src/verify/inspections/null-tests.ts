import { runProbe } from '../../coralogix/batch/batcher.js';
import { analyzeDataprime } from '../../dataprime/analyze.js';
import type { Field } from '../../dataprime/ast.js';
import { keypathText } from '../../dataprime/keypath.js';
import { spanOf } from '../../source/findings/diagnostic.js';
import type { Problem } from '../../source/findings/finding.js';
import { isObject } from '../../util/json.js';
import { requireAllRead } from '../sample.js';
import type { Evidence, Inspection } from './inspection.js';

const MOST_FIELDS = 3;

/** Comparing an object with null gives null, so the test is never true. */
export const inspectNullTests: Inspection = async (evidence) => {
  const { site } = evidence.request;
  if (site.language !== 'dataprime' || !site.text.includes('null')) return [];
  const { nullTested = [], sourceFields = [] } = analyzeDataprime(site.text);
  const tested = sourceFields.filter(
    ({ field }) => field.root === '$d' && nullTested.includes(field),
  );
  if (tested.length === 0 || !(await showsNothing(evidence))) return [];

  const problems: Problem[] = [];
  for (const { field, dataset } of tested.slice(0, MOST_FIELDS)) {
    const object = await objectAt(field, dataset, evidence);
    if (!object) continue;
    const [leaf = 'key'] = Object.keys(object).filter((key) => !isObject(object[key]));
    const inner = keypathText({ root: '$d', keys: [...field.keys, leaf] });
    problems.push({
      rule: 'dataprime/null-object',
      level: 'warning',
      pointer: site.pointer,
      target: spanOf(field),
      message: `${keypathText(field)} holds an object, and comparing an object with null gives null, not true or false.`,
      help: `Test a value inside it, such as ${inner}.`,
    });
  }
  return problems;
};

/** A test that is never true leaves no rows, or a column of zeros. */
async function showsNothing({ hasData, sample }: Evidence): Promise<boolean> {
  if (!hasData) return true;
  const { series } = await sample();
  const counted = series.filter(({ points }) => points.some(({ value }) => value !== 0));
  const countedColumns = new Set(counted.map(({ measure }) => measure));
  return series.some(({ measure }) => !countedColumns.has(measure));
}

/** The field's value in a row where the test gives neither true nor false. */
async function objectAt(
  field: Field,
  dataset: string,
  { viewer, request }: Evidence,
): Promise<Record<string, unknown> | undefined> {
  const path = keypathText(field);
  const query = `source ${dataset} | filter if(${path} == null || ${path} != null, false, true) | choose ${path} as value`;
  const { tier, filled } = request;
  const result = await runProbe(viewer.client, { query, tier, range: filled.range, limit: 1 });
  const row = requireAllRead(result).rows[0]?.userData;
  return isObject(row) && isObject(row.value) ? row.value : undefined;
}

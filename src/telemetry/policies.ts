import { analyzeDpxl, isDpxl } from '../dataprime/dpxl.js';
import { reader, valueIn, type Row } from '../dataprime/engine/rows.js';
import { compileCondition } from '../dataprime/engine/run.js';
import { Severity, toText, unsupported, type Value } from '../dataprime/engine/values.js';

import { CxError } from '../source/errors.js';
import { readTextFile } from '../source/files.js';
import { parseJsonDocument } from '../source/json-document.js';
import { isObject } from '../source/json.js';

interface NameRule {
  ruleTypeId?: string;
  name?: string;
}

/** A TCO policy, which decides the tiers that a log or span reaches. */
export interface Policy {
  id?: string;
  name?: string;
  enabled?: boolean;
  deleted?: boolean;
  order?: number;
  priority?: string;
  applicationRule?: NameRule;
  subsystemRule?: NameRule;
  logRules?: { severities?: string[]; dpxlExpression?: string };
  spanRules?: {
    serviceRule?: NameRule;
    actionRule?: NameRule;
    tagRules?: { ruleTypeId?: string; tagName?: string; tagValue?: string }[];
    dpxlExpression?: string;
  };
}

export const HIGH_PRIORITY = 'PRIORITY_TYPE_HIGH';

type Test = (row: Row) => boolean;

/** Reads a list of policies, or the API's reply that holds one. */
export function readPolicies(path: string): Policy[] {
  const { value } = parseJsonDocument(readTextFile(path));
  const policies = isObject(value) ? value.policies : value;
  if (!Array.isArray(policies) || !policies.every(isObject)) {
    throw new CxError(
      'invalid',
      'malformed-input',
      `${path} holds no list of TCO policies.`,
      'Write { "policies": [...] }, as the API does.',
    );
  }
  // A filter that cannot be read must stop the start, not a later query.
  for (const dataset of ['logs', 'spans']) policyFinder(policies, dataset);
  return policies;
}

export const isFor = (policy: Policy, dataset: string): boolean =>
  (dataset === 'spans' ? policy.spanRules : policy.logRules) !== undefined;

/** Finds the first enabled policy that matches a row. */
export function policyFinder(policies: Policy[], dataset: string): (row: Row) => Policy | undefined {
  const tests = policies
    .filter((policy) => policy.enabled !== false && !policy.deleted && isFor(policy, dataset))
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0))
    .map((policy) => ({ policy, tests: testsOf(policy, dataset === 'spans') }));
  return (row) => tests.find((each) => each.tests.every((test) => test(row)))?.policy;
}

function testsOf({ applicationRule, subsystemRule, logRules, spanRules }: Policy, isSpans: boolean): Test[] {
  const dpxl = (logRules ?? spanRules)?.dpxlExpression;
  if (dpxl) return [dpxlTest(dpxl)];
  const label = (name: string): ((row: Row) => Value) =>
    reader({ root: '$l', keys: [isSpans ? name : name.toLowerCase()] });
  const { severities = [] } = logRules ?? {};
  const readSeverity = reader({ root: '$m', keys: ['severity'] });
  return [
    nameTest(applicationRule, label('applicationName')),
    nameTest(subsystemRule, label('subsystemName')),
    nameTest(spanRules?.serviceRule, label('serviceName')),
    nameTest(spanRules?.actionRule, label('operationName')),
    ...(spanRules?.tagRules ?? []).map(({ ruleTypeId, tagName = '', tagValue }) =>
      nameTest({ ruleTypeId, name: tagValue }, (row) => valueIn(row.data, ['tags', tagName.replace(/^tags\./, '')])),
    ),
    (row) => {
      const severity = readSeverity(row);
      return (
        severities.length === 0 || (severity instanceof Severity && severities.includes(`SEVERITY_${severity.name}`))
      );
    },
  ];
}

function nameTest({ ruleTypeId = '', name }: NameRule = {}, read: (row: Row) => Value): Test {
  if (!name) return () => true;
  const names = name.split(',').map((each) => each.trim());
  return (row) => {
    const text = toText(read(row)) ?? '';
    if (ruleTypeId.endsWith('START_WITH')) return text.startsWith(name);
    return ruleTypeId.endsWith('INCLUDES')
      ? text.includes(name)
      : names.includes(text) !== ruleTypeId.endsWith('IS_NOT');
  };
}

function dpxlTest(text: string): Test {
  const { root, diagnostics } = analyzeDpxl(isDpxl(text) ? text : `<v1> ${text}`);
  if (!root) throw unsupported(`the policy filter ${text} (${diagnostics[0]?.message})`);
  const dataset = (): never => {
    throw unsupported('a subquery in a policy');
  };
  return compileCondition(root, { dataset, defaultSource: '', now: 0n });
}

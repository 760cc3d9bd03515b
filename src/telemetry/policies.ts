import { nodesOf } from '../dataprime/ast.js';
import { analyzeDpxl, isDpxl } from '../dataprime/dpxl.js';
import { reader, type DataRow } from '../dataprime/engine/rows.js';
import { compileCondition } from '../dataprime/engine/run.js';
import { Severity, toText, unsupported } from '../dataprime/engine/values.js';
import type { Keypath } from '../dataprime/keypath.js';
import { CxError } from '../source/findings/errors.js';
import { readTextFile } from '../source/files/files.js';
import { parseJsonWithinLimits } from '../source/documents/json-limits.js';
import { isObject } from '../util/json.js';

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

type Test = (row: DataRow) => boolean;

interface Condition {
  fields: Keypath[];
  /** The only values that pass, if they can be listed. */
  names?: string[];
  test: Test;
}

/** Reads a list of policies, or the API's reply that holds one. */
export function readPolicies(path: string): Policy[] {
  const { value } = parseJsonWithinLimits(readTextFile(path));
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

/** In the order in which they are tried. */
export const policiesInForce = (policies: Policy[], dataset: string): Policy[] =>
  policies
    .filter((policy) => policy.enabled !== false && !policy.deleted && isFor(policy, dataset))
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));

/** Finds the first enabled policy that matches a row. */
export function policyFinder(
  policies: Policy[],
  dataset: string,
): (row: DataRow) => Policy | undefined {
  const tests = policiesInForce(policies, dataset).map((policy) => ({
    policy,
    tests: conditionsOf(policy, dataset).map(({ test }) => test),
  }));
  return (row) => tests.find((each) => each.tests.every((test) => test(row)))?.policy;
}

/** The fields that decide whether a policy matches a row. */
export const fieldsReadBy = (policy: Policy, dataset: string): Keypath[] =>
  conditionsOf(policy, dataset).flatMap(({ fields }) => fields);

/** A policy matches a row that passes all of these. */
export function conditionsOf(
  { applicationRule, subsystemRule, logRules, spanRules }: Policy,
  dataset: string,
): Condition[] {
  const dpxl = (logRules ?? spanRules)?.dpxlExpression;
  if (dpxl) return [dpxlCondition(dpxl)];
  const label = (name: string): Keypath => ({
    root: '$l',
    keys: [dataset === 'spans' ? name : name.toLowerCase()],
  });
  return [
    nameCondition(applicationRule, label('applicationName')),
    nameCondition(subsystemRule, label('subsystemName')),
    nameCondition(spanRules?.serviceRule, label('serviceName')),
    nameCondition(spanRules?.actionRule, label('operationName')),
    ...(spanRules?.tagRules ?? []).map(({ ruleTypeId, tagName = '', tagValue }) =>
      nameCondition(
        { ruleTypeId, name: tagValue },
        { root: '$d', keys: ['tags', tagName.replace(/^tags\./, '')] },
      ),
    ),
    severityCondition(logRules?.severities ?? []),
  ].filter((condition) => condition !== undefined);
}

function severityCondition(severities: string[]): Condition | undefined {
  if (severities.length === 0) return undefined;
  const field: Keypath = { root: '$m', keys: ['severity'] };
  const read = reader(field);
  const test: Test = (row) => {
    const severity = read(row);
    return severity instanceof Severity && severities.includes(`SEVERITY_${severity.name}`);
  };
  return { fields: [field], test };
}

function nameCondition(rule: NameRule | undefined, field: Keypath): Condition | undefined {
  const { ruleTypeId = '', name } = rule ?? {};
  if (!name) return undefined;
  const read = reader(field);
  const names = name.split(',').map((each) => each.trim());
  const test: Test = (row) => {
    const text = toText(read(row)) ?? '';
    if (ruleTypeId.endsWith('START_WITH')) return text.startsWith(name);
    return ruleTypeId.endsWith('INCLUDES')
      ? text.includes(name)
      : names.includes(text) !== ruleTypeId.endsWith('IS_NOT');
  };
  return { fields: [field], test, names: ruleTypeId.endsWith('_IS') ? names : undefined };
}

function dpxlCondition(text: string): Condition {
  const { root, diagnostics } = analyzeDpxl(isDpxl(text) ? text : `<v1> ${text}`);
  if (!root) throw unsupported(`the policy filter ${text} (${diagnostics[0]?.message})`);
  const dataset = (): never => {
    throw unsupported('a subquery in a policy');
  };
  return {
    fields: nodesOf(root).filter((node) => node.kind === 'field'),
    test: compileCondition(root, { dataset, defaultSource: '', now: 0n }),
  };
}

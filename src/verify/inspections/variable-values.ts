import type { Located } from '../../dashboard/layout.js';
import type { Variable } from '../../dashboard/variables.js';
import { keypathText } from '../../dataprime/keypath.js';
import type { Problem } from '../../source/findings/finding.js';
import { MOST_OPTIONS, sourceValues } from '../../viewer/options.js';
import { nearMissOf } from '../near-miss.js';
import {
  comparisonsIn,
  hasAlternative,
  subjectText,
  type Comparison,
} from '../variables/comparisons.js';
import { examplesOf } from '../variables/examples.js';
import { knownValues, matchesAny, type KnownValues } from '../variables/known-values.js';
import { offeredBy } from '../variables/offered.js';
import { areRare } from '../variables/rare.js';
import type { Evidence, Inspection } from './inspection.js';

/** Options that stand for no value of the data. */
const PLACEHOLDER = /^(|all|any|none)$/i;

/** Looks up a variable's values in the label or field that it is compared with, which All would hide. */
export const inspectVariableValues: Inspection = async (evidence) => {
  const problems = comparisonsIn(evidence.request.site).map(async (comparison) => {
    const variable = evidence.viewer.variables.find(({ name }) => name === comparison.name);
    return variable && variable.type !== 'lucene'
      ? valueProblems(evidence, variable, comparison)
      : [];
  });
  return (await Promise.all(problems)).flat();
};

async function valueProblems(
  evidence: Evidence,
  variable: Variable,
  comparison: Comparison,
): Promise<Problem[]> {
  const { viewer, request } = evidence;
  const written = writtenValues(variable);
  const isOwnSource = readsSubject(variable, comparison) && !variable.valueRegex;
  if (isOwnSource && written.length === 0) return [];
  const offered = (await offeredBy(viewer, variable)).filter(Boolean);
  const unlisted = written.filter(({ node }) => !isOwnSource || !offered.includes(node));
  if (unlisted.length === 0 && (isOwnSource || offered.length === 0)) return [];

  const isIn =
    (known: string[]) =>
    (value: string): boolean =>
      matchesAny(comparison, value, known);
  const selectsNothing = (known: string[]): boolean =>
    !isOwnSource && offered.length > 0 && !offered.some(isIn(known));
  const typosAmong = ({ here, anywhere }: KnownValues): Problem[] => {
    // Whoever lists both `dev` and `development` has the real one covered.
    const others = here.filter((value) => !written.some(({ node }) => node === value));
    const unknown = unlisted.filter(({ node }) => !comparison.around && !isIn(anywhere)(node));
    return unknown.flatMap((value) => typoIn(value, comparison, others));
  };
  const known = await knownValues(
    viewer,
    request,
    comparison.subject,
    (here) => !selectsNothing(here) && typosAmong({ here, anywhere: here }).length === 0,
  );
  const typos = typosAmong(known);
  if (typos.length > 0 || known.here.length === 0 || !selectsNothing(known.here)) return typos;
  return wrongValues(evidence, variable, comparison, offered, known);
}

/** The values that the author typed: a list, or else the defaults. */
function writtenValues({ source, selected, selectedPointer }: Variable): Located<string>[] {
  const values =
    source.kind === 'static'
      ? source.options.map(({ node, pointer }) => ({ node: node.value, pointer }))
      : (selected === 'all' ? [] : selected).map((node) => ({ node, pointer: selectedPointer }));
  return values.filter(({ node }) => !PLACEHOLDER.test(node));
}

/** Whether the variable takes its options from the very label or field that it is compared with. */
function readsSubject({ source }: Variable, { subject, around }: Comparison): boolean {
  if (around) return false;
  if ('label' in subject)
    return (
      source.kind === 'labelValues' &&
      source.label.node.stringValue === subject.label &&
      source.metric?.node.stringValue === subject.metric
    );
  return source.kind === 'fieldValues' && keypathText(source.field.node) === subjectText(subject);
}

function typoIn(
  { node, pointer }: Located<string>,
  { subject }: Comparison,
  known: string[],
): Problem[] {
  const meant = nearMissOf(node, known);
  if (meant === undefined) return [];
  const message = `No ${subjectText(subject)} is "${node}", so this choice matches nothing.`;
  return [
    {
      rule: 'variable/unknown-value',
      level: 'warning',
      pointer,
      message,
      help: `Did you mean ${meant}?`,
    },
  ];
}

/** For a variable none of whose options matches. */
async function wrongValues(
  { viewer, request }: Evidence,
  variable: Variable,
  comparison: Comparison,
  offered: string[],
  { here, anywhere }: KnownValues,
): Promise<Problem[]> {
  const { name, source, valueRegex } = variable;
  const { subject, start, end } = comparison;
  const found = await sourceValues(viewer, variable);
  const isPartial = found.length === MOST_OPTIONS && source.kind !== 'labelValues';
  const isSpeltOtherwise = !comparison.around && offered.every((value) => nearMissOf(value, here));
  const isReal = offered.some((value) => matchesAny(comparison, value, anywhere));
  const isListed = source.kind === 'static';
  const isRare = areRare(offered, here, subjectText(subject));
  const mayYetHappen = isReal || (isListed && (comparison.negated || isRare));
  if (isPartial || hasAlternative(request.site, comparison) || (mayYetHappen && !isSpeltOtherwise))
    return [];

  const place = 'label' in subject && subject.metric ? ` of ${subject.metric}` : '';
  const problem = {
    rule: 'variable/wrong-values',
    level: 'warning',
    message: `No option of "${name}" matches ${subjectText(subject)}${place}. It offers ${examplesOf(offered)}, but the data has ${examplesOf(here)}.`,
  } as const;
  const isCut = offered.some((value) => !found.includes(value));
  if (valueRegex && isCut && found.some((value) => matchesAny(comparison, value, here))) {
    const help =
      'The group in this regex cuts the values. To shorten only what is shown, make it the labelRegex.';
    return [{ ...problem, pointer: valueRegex.pointer, help }];
  }
  const help = `Take its values from ${subjectText(subject)}, or compare it with the ${'label' in subject ? 'label' : 'field'} that has them.`;
  return [{ ...problem, pointer: request.site.pointer, target: { start, end }, help }];
}

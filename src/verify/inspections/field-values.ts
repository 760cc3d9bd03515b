import { datasetOf } from '../../dataprime/ast.js';
import { phraseFinder, someLeaf, tokensOf } from '../../dataprime/engine/text-search.js';
import type { Value } from '../../dataprime/engine/values.js';
import { keypathText } from '../../dataprime/keypath.js';
import { parseDataprime } from '../../dataprime/parse.js';
import type { Problem } from '../../source/findings/finding.js';
import { isObject } from '../../util/json.js';
import type { Request } from '../../viewer/request.js';
import { fieldValues } from '../field-values.js';
import { rowLimitFor, wideOf } from '../sample.js';
import {
  comparisonsIn,
  luceneComparisons,
  type Comparison,
  type LuceneComparison,
} from '../values/comparisons.js';
import { regexMistakes, valueMistakes, type Mistake } from '../values/mistakes.js';
import { matchedBy, matchesAny } from '../values/patterns.js';
import { describeMistake, withoutRepeats } from '../values/problem.js';
import type { Evidence, Inspection } from './inspection.js';

type Compared = Comparison | LuceneComparison;

const MOST_FIELDS = 3;
/** These have too many values to list. */
const FREE_TEXT = /^(message|msg|body|text|log|stack_?trace)$/i;
const VARIABLE = /\$p\.|\$\{|\{\{/;

/** A count, a negation or another alternative gives data whatever a field is compared with. */
export const inspectFieldValues: Inspection = async (evidence) => {
  const { viewer, request } = evidence;
  const { site, tier, filled } = request;
  const all = comparisonsOf(request).filter(
    ({ field, written }) => !FREE_TEXT.test(field.keys.at(-1) ?? '') && !VARIABLE.test(written),
  );
  if (all.length === 0) return [];
  const isProven = await proofIn(evidence);
  const doubted = all.filter((comparison) => comparison.written !== '' && !isProven(comparison));
  const keyOf = ({ dataset, field }: Compared): string => `${dataset} ${keypathText(field)}`;
  const keys = [...new Set(doubted.map(keyOf))].slice(0, MOST_FIELDS);

  const problems = doubted
    .filter((comparison) => keys.includes(keyOf(comparison)))
    .map(async (comparison): Promise<Problem[]> => {
      const { dataset, field, span } = comparison;
      const lookup = { dataset, field, tier, range: filled.range };
      const { values, isComplete } = await fieldValues(viewer.client, lookup);
      const holdsObjects = values.some((value) => /^[[{]/.test(value));
      if (!isComplete || values.length === 0 || holdsObjects) return [];
      const covered = all
        .filter((other) => other !== comparison && keyOf(other) === keyOf(comparison))
        .flatMap((other) => namedBy(other, values));
      const subject = keypathText(field);
      const withRegex = (pattern: string): string => regexAdvice(comparison, pattern);
      return mistakesIn(comparison, values, covered).map((mistake) => ({
        ...describeMistake(mistake, { subject, values, range: wideOf(filled.range), withRegex }),
        pointer: site.pointer,
        target: span && { start: span.start, end: span.end },
      }));
    });
  return withoutRepeats((await Promise.all(problems)).flat());
};

/** From the author's text, where what a variable fills is not a literal. */
function comparisonsOf({ site }: Request): Compared[] {
  if (site.language === 'lucene') return luceneComparisons(site.text, site.dataset);
  const root = site.language === 'dataprime' && parseDataprime(site.text).root;
  if (!root) return [];
  const searches = root.stages.flatMap((stage) => {
    if (stage.kind !== 'lucene' || stage.text.kind !== 'string') return [];
    const found = luceneComparisons(stage.text.value, datasetOf(root));
    return found.map((comparison) => ({ ...comparison, span: stage.text }));
  });
  return [...comparisonsIn(root), ...searches];
}

/** What the widget's own answer already shows to be real needs no lookup. */
async function proofIn(evidence: Evidence): Promise<(comparison: Compared) => boolean> {
  const { request, hasData, sample } = evidence;
  if (!hasData) return () => false;
  if (request.site.language === 'lucene') return ({ isRequired }) => isRequired;
  const { rows } = await sample();
  const totals = rows.flatMap(({ userData }) =>
    isObject(userData) ? Object.values(userData) : [],
  );
  // A total has a row even when nothing matched.
  const hasMatches = rowLimitFor(request) > 1 || totals.some((total) => Number(total) > 0);
  const isShown = (text: string): boolean =>
    rows.some(({ userData, labels }) =>
      someLeaf([userData, labels] as Value, (leaf) => leaf === text),
    );
  return ({ isRequired, isRegex, written }) =>
    (isRequired && hasMatches) || (!isRegex && isShown(written));
}

const searchesWords = (comparison: Compared): boolean =>
  'isKeyword' in comparison && !comparison.isKeyword;

function namedBy(comparison: Compared, values: string[]): string[] {
  const { written, isRegex } = comparison;
  if (!searchesWords(comparison)) return isRegex ? matchedBy(written, values) : [written];
  if (!isRegex) return values.filter(phraseFinder(written));
  return values.filter((value) => matchesAny(`(?i)${written}`, [value, ...tokensOf(value)]));
}

function mistakesIn(comparison: Compared, values: string[], covered: string[]): Mistake[] {
  const { written, isRegex } = comparison;
  const isFound = namedBy(comparison, values).length > 0;
  if (!searchesWords(comparison))
    return isRegex
      ? regexMistakes(written, values, covered)
      : valueMistakes([written], values, covered);
  if (!isRegex) return isFound ? [] : valueMistakes([written], values, covered);
  const words = values.flatMap(tokensOf);
  return regexMistakes(`(?i)${written}`, [...new Set([...values, ...words])], covered);
}

function regexAdvice(comparison: Compared, pattern: string): string {
  const isLucene = 'isKeyword' in comparison;
  const path = isLucene ? comparison.field.keys.join('.') : keypathText(comparison.field);
  if (/^\d+\.+$/.test(pattern)) {
    const [low, high] = [pattern.replaceAll('.', '0'), pattern.replaceAll('.', '9')];
    return isLucene
      ? `${path}.numeric:[${low} TO ${high}]`
      : `${path}:number >= ${low} && ${path}:number <= ${high}`;
  }
  const regex = `/${pattern.replaceAll('/', '\\/')}/`;
  return isLucene ? `${path}.keyword:${regex}` : `${path}.matches(${regex})`;
}

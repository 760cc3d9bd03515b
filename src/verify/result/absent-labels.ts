import type { Located } from '../../dashboard/layout.js';
import type { Widget } from '../../dashboard/model.js';
import {
  annotationFieldsOf,
  isShared,
  mayBeImplicitTime,
  nameTemplatesOf,
  visualFieldsOf,
} from '../../dashboard/read-fields.js';
import { fieldsOf, forQuery } from '../../dashboard/widgets/index.js';
import { nodesOf } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { resultLabels } from '../../promql/result-labels.js';
import type { Problem } from '../../source/findings/finding.js';
import { own } from '../../util/json.js';
import { didYouMean, listOf } from '../../util/words.js';
import type { Answer } from '../../viewer/answer.js';
import { labelOf } from '../../viewer/fields.js';
import { labelsInTemplate } from '../../viewer/naming.js';
import type { Series } from '../../viewer/series.js';
import type { Viewer } from '../../viewer/viewer.js';
import { isAggregated } from '../sample.js';

const MOST_LISTED = 10;

const PHRASES = {
  grouped: 'This widget is grouped by',
  named: 'This widget is named by',
  shown: 'This widget shows',
  annotated: 'This annotation shows',
};

interface Use extends Located<string> {
  verb: keyof typeof PHRASES;
}

/** Labels that the widget groups or names its series by, and that none of them has. */
export function absentLabels(viewer: Viewer, widget: Located<Widget>, answer: Answer): Problem[] {
  const uses = [
    ...groupsOf(widget, answer),
    ...namesOf(viewer, answer),
    ...columnsOf(viewer, widget, answer),
  ];
  return problemsOf(uses, answer);
}

export function absentAnnotationLabels({ dashboard }: Viewer, answer: Answer): Problem[] {
  if (!hasOpenLabels(answer)) return [];
  const uses = annotationFieldsOf(dashboard, answer.site).map(({ keypath, pointer }): Use => ({
    node: keypath.keys.join('.'),
    pointer,
    verb: 'annotated',
  }));
  return problemsOf(uses, answer);
}

function problemsOf(uses: Use[], answer: Answer): Problem[] {
  const { series, site } = answer;
  if (series.length === 0 || isFallback(answer)) return [];
  const present = [...new Set(series.flatMap(labelsWithValues))];
  const absent = uses.filter(
    ({ node }, index) =>
      !present.includes(node) &&
      !present.includes(labelOf(node)) &&
      uses.findIndex((use) => use.node === node) === index,
  );
  const noun = site.language === 'promql' ? 'label' : 'field';
  const shown = present.filter((label) => label !== '__name__');
  const list =
    shown.length > 0 && shown.length <= MOST_LISTED
      ? `The result has ${listOf(shown, 'and')}.`
      : undefined;
  return absent.map(({ node, pointer, verb }) => ({
    rule: 'result/absent-label',
    level: 'warning',
    pointer,
    message: `${PHRASES[verb]} ${node}, and nothing in the result has that ${noun}.`,
    help: didYouMean(node, shown) ?? list ?? `Keep the ${noun} through each step of the query.`,
  }));
}

/** A row that lacks a field has it as null. */
function labelsWithValues({ labels, measure }: Series): string[] {
  const names = Object.keys(labels).filter((name) => own(labels, name) !== 'null');
  return measure === undefined ? names : [...names, '__name__'];
}

function groupsOf(widget: Located<Widget>, answer: Answer): Use[] {
  const { site, filled, series } = answer;
  const inQuery = (node: string): Use => ({ node, pointer: site.pointer, verb: 'grouped' });
  // How Coralogix names a column without an alias is not confirmed, so only the columns that came back are judged.
  if (site.language !== 'promql')
    return isAggregated(answer) ? Object.keys(series[0]?.labels ?? {}).map(inQuery) : [];
  const { root } = parsePromql(filled.text);
  const inWidget = forQuery(fieldsOf(widget), site).flatMap((field): Use[] =>
    field.role === 'group' || field.role === 'stack'
      ? [{ node: field.name, pointer: field.pointer, verb: 'grouped' }]
      : [],
  );
  return [...(root ? resultLabels(root).named : []).map(inQuery), ...inWidget];
}

function namesOf({ dashboard, variables }: Viewer, { site, series }: Answer): Use[] {
  // A visualization's template may also show a value's column.
  const values = site.visualization ? ['value', ...series.map(({ measure }) => measure)] : [];
  return nameTemplatesOf(dashboard, site).flatMap(({ node: template, pointer }) => {
    const labels = labelsInTemplate(template).filter((label) => !values.includes(labelOf(label)));
    // Whether a template can show a variable is not known.
    const others = labels.filter((label) => !variables.some(({ name }) => name === label));
    return others.map((node): Use => ({ node, pointer, verb: 'named' }));
  });
}

/** The labels that a table or a visualization shows. */
function columnsOf({ dashboard }: Viewer, widget: Located<Widget>, answer: Answer): Use[] {
  if (!hasOpenLabels(answer)) return [];
  const columns = fieldsOf(widget).flatMap((field) =>
    field.role === 'column' ? [{ node: field.name, pointer: field.pointer }] : [],
  );
  const fields = visualFieldsOf(dashboard, answer.site)
    .filter((field) => !isShared(dashboard, field) && !mayBeImplicitTime(field))
    .map(({ keypath, pointer }) => ({ node: keypath.keys.join('.'), pointer }))
    .filter(({ node }) => node !== 'value');
  return [...columns, ...fields]
    .filter(({ node }) => !/^(#|coralogix\.)/.test(node))
    .map((use) => ({ ...use, verb: 'shown' }));
}

/** Where the query settles its labels, `check` has compared them already. */
function hasOpenLabels({ site, text }: Answer): boolean {
  const root = site.language === 'promql' ? parsePromql(text).root : undefined;
  return root !== undefined && resultLabels(root).open;
}

/** The 0 of `or vector(0)` has no labels, and is meant to be there while nothing else is. */
function isFallback({ site, filled, series }: Answer): boolean {
  if (site.language !== 'promql' || series.length > 1) return false;
  const { root } = parsePromql(filled.text);
  return (
    root !== undefined &&
    nodesOf(root).some((node) => node.kind === 'binary' && node.operator.text === 'or')
  );
}

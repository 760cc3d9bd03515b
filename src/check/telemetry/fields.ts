import { fromObservationField } from '../../dashboard/fields.js';
import { located } from '../../dashboard/layout.js';
import type { QuerySite } from '../../dashboard/queries.js';
import { conjunctsOf, nodesOf, stagesOf, type Expression } from '../../dataprime/ast.js';
import { keypathText, parseKeypath } from '../../dataprime/keypath.js';
import { parseLucene, unescapeLucene, type LuceneNode } from '../../dataprime/lucene.js';
import type { Problem } from '../../source/findings/finding.js';
import { SERVICE_FIELDS } from '../../telemetry/service-keys.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { inQuery } from '../in-query.js';
import type { DataprimeQuery } from '../parsed-queries.js';
import type { Subject } from '../subject.js';
import { at } from './name-problem.js';
import { fieldProblem, type Reading } from './known-fields.js';

type Leaf = Exclude<LuceneNode, { kind: 'group' }>;

const SERVICE_PATHS = Object.values(SERVICE_FIELDS).flat();

export function fieldProblems(
  { dataprime, queries, variables, dashboard }: Subject,
  snapshots: Snapshot[],
): Problem[] {
  const ofVariables = variables.flatMap(({ source }) => {
    if (source.kind !== 'fieldValues') return [];
    const { field, dataset } = source;
    return at(
      { pointer: field.pointer },
      fieldProblem(field.node, { dataset, services: [] }, snapshots),
    );
  });
  const ofFilters = located(dashboard.filters, '/filters').flatMap(({ node, pointer }) =>
    (['logs', 'spans'] as const).flatMap((dataset) => {
      const field = fromObservationField(node.source?.[dataset]?.observationField);
      const place = { pointer: `${pointer}/source/${dataset}/observationField` };
      return field ? at(place, fieldProblem(field, { dataset, services: [] }, snapshots)) : [];
    }),
  );
  return [
    ...dataprime.flatMap((query) => dataprimeProblems(query, snapshots)),
    ...queries
      .filter(({ language }) => language === 'lucene')
      .flatMap((site) => luceneProblems(site, snapshots)),
    ...ofVariables,
    ...ofFilters,
  ];
}

function dataprimeProblems(
  { site, root, sourceFields = [] }: DataprimeQuery,
  snapshots: Snapshot[],
): Problem[] {
  const stages = stagesOf(root);
  const conditions = stages.flatMap((stage) =>
    stage.kind === 'filter' ? conjunctsOf(stage.condition) : [],
  );
  const services = [
    ...conditions.flatMap(servicesIn),
    ...stages.flatMap((stage) =>
      stage.kind === 'lucene' && stage.text.kind === 'string'
        ? luceneServices(leavesIn(stage.text.value))
        : [],
    ),
  ];
  const isNarrowed =
    stages.length === root.stages.length &&
    conditions.some(
      (node) =>
        node.kind === 'binary' && node.operator.text === '==' && servicesIn(node).length > 0,
    );
  return sourceFields.flatMap(({ field, dataset }) =>
    dataset === 'logs' || dataset === 'spans'
      ? at(
          inQuery(site, field),
          fieldProblem(field, { dataset, tier: site.tier, services, isNarrowed }, snapshots),
        )
      : [],
  );
}

/** The names in a condition that mentions a field where services are named. */
function servicesIn(condition: Expression): Reading['services'] {
  const nodes = nodesOf(condition);
  const paths = nodes.flatMap((node) => (node.kind === 'field' ? keypathText(node) : []));
  const path = paths.find((each) => SERVICE_PATHS.includes(each));
  return path
    ? nodes.flatMap((node): Reading['services'] =>
        node.kind === 'string' ? [[path, node.value]] : [],
      )
    : [];
}

function leavesIn(text: string): Leaf[] {
  const under = (node: LuceneNode): Leaf[] =>
    node.kind === 'group' ? node.clauses.flatMap((clause) => under(clause.node)) : [node];
  const { root } = parseLucene(text);
  return root ? under(root) : [];
}

function luceneServices(leaves: Leaf[]): Reading['services'] {
  const plain = (path: string): string =>
    path.replace(/^(\$[dl]|coralogix(\.metadata)?)\.|\.keyword$/g, '').toLowerCase();
  return leaves.flatMap((leaf): Reading['services'] => {
    if (!('text' in leaf) || /[${]/.test(leaf.text)) return [];
    const path = SERVICE_PATHS.find((each) => plain(each) === plain(leaf.field ?? ''));
    return path ? [[path, unescapeLucene(leaf.text)]] : [];
  });
}

function luceneProblems(site: QuerySite, snapshots: Snapshot[]): Problem[] {
  const { dataset, tier, text, fields } = site;
  if (text.trim() !== '' && !parseLucene(text).root) return [];
  const leaves = leavesIn(text);
  const services = luceneServices(leaves);
  const reading = {
    dataset,
    tier,
    services,
    isNarrowed: services.length > 0 && !/\b(OR|NOT)\b|\|\||(^|[\s(])[-!]/i.test(text),
  };
  // Spans have short names of their own in Lucene, which are not keypaths.
  const searched = dataset === 'logs' ? new Set(leaves.flatMap(({ field }) => field ?? [])) : [];
  const inText = [...searched].flatMap((name) => {
    const field = /^(coralogix\.|_exists_$|text$|\$)/.test(name)
      ? undefined
      : parseKeypath(name.replace(/\.(keyword|numeric)$/, ''));
    const start = text.includes(`${name}:`) ? text.indexOf(`${name}:`) : text.indexOf(name);
    const place =
      start < 0 ? { pointer: site.pointer } : inQuery(site, { start, end: start + name.length });
    return field ? at(place, fieldProblem(field, { ...reading, isLucene: true }, snapshots)) : [];
  });
  return [
    ...inText,
    ...fields.flatMap(({ node, pointer }) =>
      at({ pointer }, fieldProblem(node, reading, snapshots)),
    ),
  ];
}

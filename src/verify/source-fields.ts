import type { QuerySite } from '../dashboard/queries.js';
import { annotationFieldsOf, isShared, visualFieldsOf } from '../dashboard/read-fields.js';
import { fieldsOf } from '../dashboard/widgets/index.js';
import { isOfSource, isStandardField, lookUp } from '../dataprime/analysis/fields.js';
import { analyzeDataprime } from '../dataprime/analyze.js';
import type { Keypath } from '../dataprime/keypath.js';
import { luceneFields } from '../dataprime/lucene-fields.js';
import type { Problem } from '../source/findings/finding.js';
import { keypathOf } from '../viewer/fields.js';
import type { Request } from '../viewer/request.js';
import type { Viewer } from '../viewer/viewer.js';
import type { FieldName } from './field-names.js';

// The fields of logs and spans that a widget names, and that the server would not warn about.

export interface SourceField extends Pick<Problem, 'pointer' | 'target'> {
  field: FieldName;
  dataset: string;
  /** Whether the web app may know it under a name that is not a keypath. */
  mayBeBuiltIn: boolean;
}

/** Without those that a match proves to exist, if the query has one. */
export function searchedFields(
  { site, filled, unfiltered }: Request,
  hasMatch: boolean,
): SourceField[] {
  const { root, result } = analyzeDataprime(unfiltered);
  const [source, ...stages] = root?.stages ?? [];
  if (source?.kind !== 'source' || !result) return [];
  const dataset = source.dataset.text;
  // After any other stage, a search may name a field that the query made.
  const end = stages.findIndex(({ kind }) => !['filter', 'block', 'lucene'].includes(kind));
  const fields = stages
    .slice(0, end < 0 ? undefined : end)
    .flatMap((stage) =>
      stage.kind === 'lucene' && stage.text.kind === 'string' ? luceneFields(stage.text.value) : [],
    );
  const proved = fields.filter(({ isRequired }) => hasMatch && isRequired).map(({ name }) => name);
  const names = new Set(fields.map(({ name }) => name).filter((name) => !proved.includes(name)));
  return [...names].map((name) => {
    const start = filled.text.search(
      new RegExp(`(?<![\\w.])${name.replaceAll('.', '\\.')}(?!\\w)`),
    );
    const target = start < 0 ? undefined : filled.originalSpan({ start, end: start + name.length });
    const mayBeBuiltIn = dataset !== 'logs' || /^(coralogix\.|text$)/.test(name);
    return { field: name, dataset, mayBeBuiltIn, pointer: site.pointer, target };
  });
}

/** The columns and other fields that are read from rows which the query passes on as they are. */
export function shownFields(viewer: Viewer, { site, unfiltered }: Request): SourceField[] {
  const fields = readFields(viewer, site);
  const result = fields.length > 0 && analyzeDataprime(unfiltered).result;
  if (!result) return [];
  const { dataset, hasMetadata } = result;
  return fields
    .filter(({ field }) => isOfSource(field, result) && !isStandardField(field, dataset))
    .filter(({ field }) => field.root === '$d' || hasMetadata)
    .map((each) => ({ ...each, dataset }));
}

/** Those under an object that the query parses or joins in, whose keys only its own rows can tell. */
export function derivedFields(viewer: Viewer, { site, unfiltered }: Request): ReadField[] {
  const fields = readFields(viewer, site).filter(({ field }) => field.root === '$d');
  const result = fields.length > 0 && analyzeDataprime(unfiltered).result;
  if (!result) return [];
  return fields.filter(({ field }) => {
    const parent = lookUp({ root: '$d', keys: field.keys.slice(0, -1) }, result);
    if (isOfSource(field, result) || field.keys.length === 0) return false;
    if (parent?.kind !== 'object') return parent?.kind === 'unknown';
    return parent.open && !parent.fields.has(field.keys.at(-1) ?? '');
  });
}

type ReadField = Omit<SourceField, 'dataset'> & { field: Keypath };

function readFields(viewer: Viewer, site: QuerySite): ReadField[] {
  const { dashboard } = viewer;
  const widget = viewer.widgetOf(site);
  const isSpanSearch = site.language === 'lucene' && site.dataset === 'spans';
  const columns = (widget ? fieldsOf({ node: widget, pointer: site.owner.pointer }) : []).flatMap(
    (column): ReadField[] => {
      if (column.role !== 'column' || /^#|[${]\{/.test(column.name)) return [];
      const field = keypathOf(column.name);
      const mayBeBuiltIn = isSpanSearch || column.name.startsWith('coralogix.');
      return field ? [{ field, mayBeBuiltIn, pointer: column.pointer }] : [];
    },
  );
  const others = [...visualFieldsOf(dashboard, site), ...annotationFieldsOf(dashboard, site)]
    .filter((field) => !isShared(dashboard, field))
    // `check` says that such a widget lacks its aggregation.
    .filter(({ use, keypath }) => use !== 'value' || keypath.keys[0] !== 'count_0')
    .map(({ keypath, pointer }) => ({ field: keypath, mayBeBuiltIn: false, pointer }));
  return [...columns, ...others];
}

import { toObservationField } from '../../dashboard/fields.js';
import type { Located } from '../../dashboard/layout.js';
import type { ObservationField } from '../../dashboard/model.js';
import { parseKeypath, shortKeypathText } from '../../dataprime/keypath.js';
import { didYouMean, listOf } from '../../util/words.js';
import { listAt, type PlanContext } from '../context.js';
import { Traced, type Draft } from '../draft.js';
import type { QuerySettings } from '../format.js';
import { outputOf, type OutputColumn } from '../output.js';
import type { PlannedQuery } from '../query.js';

// A dynamic widget names the columns that it draws. They follow from the query wherever they can.

export type Field = Draft<ObservationField>;
type Source = Located<QuerySettings> & { query: PlannedQuery };

/** Coralogix names a Lucene aggregate by its function and position. How it spells the other functions is not known. */
const LUCENE_AGGREGATE = /^(count|sum|min|max)\b/i;

export const nameOf = ({ keys }: Pick<OutputColumn, 'keys'>): string =>
  shortKeypathText({ root: '$d', keys });

export const dataField = (keys: string[], origin: string): Field =>
  new Traced(origin, toObservationField({ root: '$d', keys }));

export function columnField(
  column: OutputColumn,
  { text }: PlannedQuery,
  context: PlanContext,
): Field {
  if (column.needsAlias) {
    const message =
      'A dynamic widget needs the name of each column that it shows, and one of them has none.';
    const help =
      column.keys.join() === '_count'
        ? 'Name it, as in count() as hits, or count into hits.'
        : 'Name it, as in avg(duration) as mean.';
    context.fail(text.pointer, message, help);
  }
  return dataField(column.keys, text.pointer);
}

/** A column that the plan names. It must be among those that the query is known to have. */
export function namedField(
  name: Located<string>,
  query: PlannedQuery,
  context: PlanContext,
): Field {
  if (query.language === 'promql') return dataField([name.node], name.pointer);
  requireColumn(name, outputOf(query)?.map(nameOf), context);
  return context.field(name);
}

export function requireColumn(
  { node, pointer }: Located<string>,
  known: string[] | undefined,
  context: PlanContext,
  target?: 'key',
): void {
  const keypath = parseKeypath(node);
  // A row may keep its labels and metadata, whatever else the query drops.
  if (
    !known ||
    known.includes(node) ||
    (keypath && (keypath.root !== '$d' || known.includes(nameOf(keypath))))
  )
    return;
  const help = didYouMean(node, known) ?? `Its columns are ${listOf(known, 'and')}.`;
  context.fail(pointer, `The query has no column "${node}".`, help, target);
}

/** In a result, a Lucene group is a column like any other, even if it was a label. */
export function categoryFields({ query }: Source, context: PlanContext): Field[] {
  const columns = outputOf(query);
  return query.groups.map(({ node, pointer }) => {
    const keys = query.language === 'promql' ? [node] : (parseKeypath(node)?.keys ?? [node]);
    const column = columns?.find((each) => nameOf(each) === nameOf({ keys }));
    return column?.needsAlias ? columnField(column, query, context) : dataField(keys, pointer);
  });
}

export function timeField({ query }: Source, context: PlanContext): Field | undefined {
  const column = outputOf(query)?.find(({ role }) => role === 'time');
  return column && columnField(column, query, context);
}

/** With `allowText`, a query that has one column shows it, whatever it holds. */
export function valueFields(source: Source, context: PlanContext, allowText = false): Field[] {
  const { node, pointer, query } = source;
  if (query.language === 'lucene')
    return [dataField([luceneValueName(source, context)], query.text.pointer)];
  const stated = listAt(node.value, `${pointer}/value`);
  if (stated.length > 0) return stated.map((name) => namedField(name, query, context));
  const columns = outputOf(query) ?? [];
  const values =
    allowText && columns.length === 1 ? columns : columns.filter(({ role }) => role === 'value');
  if (values.length === 0 && query.readable) {
    const help = 'Aggregate it, as in aggregate count() as hits, or name the column in value.';
    context.fail(
      query.text.pointer,
      'This widget needs a number, and the query does not say which column has one.',
      help,
    );
  }
  return values.map((column) => columnField(column, query, context));
}

/** For a visualization that draws one number of each row. */
export function valueField(source: Source, context: PlanContext): Field | undefined {
  const [first, ...others] = valueFields(source, context);
  if (others.length > 0) {
    const { node, pointer, query } = source;
    const at = node.value === undefined ? query.text.pointer : `${pointer}/value`;
    context.fail(
      at,
      'This widget draws one number of each row, and there are several.',
      'Name one column in value.',
    );
  }
  return first;
}

export function luceneValueName(
  { node: { aggregate = 'count' }, pointer }: Source,
  context: PlanContext,
): string {
  const name = LUCENE_AGGREGATE.exec(aggregate.trim())?.[1]?.toLowerCase();
  if (name) return `${name}_0`;
  const message =
    'A dynamic widget needs the name of this column, and Lucene cannot give it an alias.';
  const help =
    "Use form: classic, or DataPrime, as in source logs | lucene '...' | aggregate avg(duration) as mean.";
  context.fail(`${pointer}/aggregate`, message, help);
  return '';
}

/** PromQL and Lucene leave the name of the time to Coralogix, which then picks all the fields itself. */
export function timeSeriesFields(
  source: Source,
  context: PlanContext,
): { temporalField?: Field; valueFields?: Field[]; categoryFields?: Field[] } {
  const { query } = source;
  if (query.language !== 'dataprime' || !query.readable) return {};
  const temporalField = timeField(source, context);
  if (!temporalField) {
    const help =
      'Group by one, as in groupby $m.timestamp / $p.timeRange.suggestedInterval as time.';
    context.fail(
      query.text.pointer,
      'A chart over time needs a time in each row, and this query has none.',
      help,
    );
    return {};
  }
  return {
    temporalField,
    valueFields: valueFields(source, context),
    categoryFields: categoryFields(source, context),
  };
}

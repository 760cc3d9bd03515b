import { replacing } from '../../source/findings/diagnostic.js';
import { nearest } from '../../util/words.js';
import {
  conjunctsOf,
  datasetOf,
  nodesOf,
  type Conversion,
  type Expression,
  type Field,
  type Query,
  type Stage,
  type StageOf,
  type Timeframe,
} from '../ast.js';
import { parseLucene } from '../lucene.js';
import type { Context, Report } from './context.js';
import { castType, expectType, typeOf } from './expressions.js';
import { extractedType } from './extract.js';
import { project } from './projections.js';
import { scopeOf, type Scope } from './scope.js';
import {
  agree,
  ANY_OBJECT,
  describeType,
  either,
  isKnown,
  marked,
  NO_FIELDS,
  TIMESTAMP,
  UNKNOWN,
  withField,
  type Type,
} from './types.js';

/** Follows the fields through each stage, and returns those that are left. */
export function checkQuery(query: Query, report: Report, defaultSource?: string): Scope {
  return query.stages.reduce(
    (scope, stage, index) => {
      const before = query.stages[index - 1];
      if (
        stage.kind === 'groupby' &&
        stage.keys.length === 0 &&
        before?.kind === 'groupby' &&
        before.aggregates.length === 0
      ) {
        const help =
          'To aggregate each group, remove the | before it. To count the groups, write distinct field | count.';
        report.warning(
          'pitfall',
          stage.command,
          'As a stage of its own, this aggregates the groups, not their rows.',
          help,
        );
        return project(stage, {
          scope: { ...scope, data: ANY_OBJECT, hasMetadata: true },
          report,
          place: 'row',
        });
      }
      return checkStage(stage, { scope, report, place: 'row' });
    },
    scopeOf(datasetOf(query, defaultSource)),
  );
}

function checkStage(stage: Stage, context: Context): Scope {
  const { scope, report } = context;
  const command = stage.command.text;
  const read = (...nodes: (Expression | undefined)[]): Type[] =>
    nodes.map((node) => (node ? typeOf(node, context) : UNKNOWN));
  const set = (target: Field, type: Type | undefined, base = scope): Scope =>
    target.root === '$d'
      ? { ...base, data: withField(base.data, target.keys, type ?? UNKNOWN) }
      : base;

  switch (stage.kind) {
    case 'source':
      checkSource(stage, context);
      return scope;
    case 'filter':
    case 'block':
      expectType(stage.condition, 'bool', command, context);
      return scope;
    case 'lucene':
      expectType(stage.text, 'string', command, context);
      checkLucene(stage.text, report);
      return scope;
    case 'limit':
      expectType(stage.count, 'number', command, context);
      if (stage.count.kind === 'unary') {
        report.warning(
          'arguments',
          stage.count,
          'A limit cannot be negative.',
          'Remove the minus.',
        );
      }
      return scope;
    case 'orderby':
      read(...stage.orderings.map(({ value }) => value));
      return scope;
    case 'dedupeby':
      read(...stage.keys, ...stage.orderings.map(({ value }) => value));
      if (stage.keep) expectType(stage.keep, 'number', 'keep', context);
      return scope;
    case 'create':
    case 'replace': {
      const [type] = read(stage.value);
      return set(stage.target, Object.keys(stage.policies).length > 0 ? UNKNOWN : type);
    }
    case 'remove':
      return stage.fields.reduce(
        (left, field) => set(field, { kind: 'gone', by: command }, left),
        scope,
      );
    case 'move': {
      const [type] = read(stage.field);
      return stage.target.keys.length === 0
        ? { ...scope, data: ANY_OBJECT }
        : set(stage.target, type, set(stage.field, { kind: 'gone', by: command }));
    }
    case 'convert':
      return stage.conversions.reduce(
        (converted, { field, type }) =>
          set(field, { ...read(field)[0], ...castType(type, report) }, converted),
        scope,
      );
    case 'redact':
      read(stage.field, stage.pattern);
      expectType(stage.replacement, 'string', command, context);
      return scope;
    case 'extract':
      expectType(stage.value, 'string', command, context);
      return set(
        stage.target,
        withConversions(extractedType(stage, context), stage.conversions, report),
      );
    case 'enrich':
      read(stage.value);
      return set(stage.target, ANY_OBJECT);
    case 'roundtime': {
      if (stage.value) expectType(stage.value, 'timestamp', command, context);
      expectType(stage.interval, 'interval', command, context);
      return stage.target ? set(stage.target, TIMESTAMP) : scope;
    }
    case 'top':
    case 'bottom':
    case 'choose':
    case 'distinct':
    case 'groupby':
    case 'multigroupby':
    case 'countby':
      return project(stage, context);
    case 'explode': {
      const [type = UNKNOWN] = read(stage.value);
      if (isKnown(type) && type.kind !== 'array') {
        report.error(
          'type',
          stage.value,
          `explode takes an array, not ${describeType(type)}.`,
          "Split text first: value.arraySplit(',').",
        );
      }
      const base = stage.preserve ? scope : { ...scope, data: NO_FIELDS, replacedBy: 'explode' };
      return set(stage.target, type.kind === 'array' ? type.element : UNKNOWN, base);
    }
    case 'join':
    case 'stitch': {
      const right = checkQuery(stage.query, report);
      if (stage.kind === 'join') checkJoin(stage, right, context);
      const joined = { ...scope, hasUnnamed: scope.hasUnnamed || right.hasUnnamed };
      return set(
        stage.target,
        stage.kind === 'stitch' && stage.merge ? ANY_OBJECT : ungrouped(right.data),
        joined,
      );
    }
    case 'union':
      return united(scope, checkQuery(stage.query, report));
    case 'unknown':
      return scopeOf('');
  }
}

/** The keys of a joined query repeat those of the rows that it joins. */
function ungrouped(type: Type): Type {
  return type.kind === 'object'
    ? {
        ...type,
        fields: new Map(
          [...type.fields].map(([key, field]) => [key, marked(field, { grouped: false })]),
        ),
      }
    : type;
}

function withConversions(type: Type, conversions: Conversion[], report: Report): Type {
  return conversions.reduce(
    (object, { field, type: name }) => withField(object, field.keys, castType(name, report)),
    type,
  );
}

function checkSource({ dataset, args, timeframe }: StageOf<'source'>, context: Context): void {
  const { report } = context;
  const meant = intendedDataset(dataset.text);
  if (meant) {
    report.warning(
      'unknown-name',
      dataset,
      `Unless you made one, there is no dataset "${dataset.text}".`,
      `Did you mean ${meant}?`,
    );
  }
  for (const { name, value } of args) {
    if (name?.text === 'teamId' || name?.text === 'version') continue;
    report.warning(
      'arguments',
      name ?? value,
      'A source takes only teamId and version.',
      'Write source logs(teamId=123).',
    );
  }
  if (!timeframe) return;
  const times = timesIn(timeframe);
  for (const time of times) {
    if (time.kind !== 'string') expectType(time, 'timestamp', timeframe.kind, context);
    else {
      report.error(
        'type',
        time,
        `${timeframe.kind} takes a timestamp, not a string.`,
        `Write @${report.written(time)}.`,
        replacing(time, `@${report.written(time)}`),
      );
    }
  }
  const interval = timeframe.kind === 'between' ? undefined : timeframe.interval;
  if (interval) expectType(interval, 'interval', timeframe.kind, context);
  if (interval?.kind === 'unary' && timeframe.kind !== 'timeshifted') {
    report.warning(
      'arguments',
      interval,
      `The interval of ${timeframe.kind} cannot be negative.`,
      'Remove the minus.',
    );
  }
  const field = [...times, ...(interval ? [interval] : [])]
    .flatMap((node) => nodesOf(node))
    .find(({ kind }) => kind === 'field');
  if (field) {
    report.warning(
      'arguments',
      field,
      'A time frame is fixed before any row is read, so it cannot use a field.',
      'Use filter instead.',
    );
  }
}

function checkLucene(node: Expression, report: Report): void {
  if (node.kind !== 'string') return;
  // With an escape in the string, positions in its value are not positions in the query.
  const offset = report.written(node).includes('\\') ? undefined : node.start + 1;
  for (const { span, fix, ...rest } of parseLucene(node.value).diagnostics) {
    if (offset === undefined) {
      report.diagnostics.push({ ...rest, span: node });
      continue;
    }
    report.diagnostics.push({
      ...rest,
      span: { start: offset + span.start, end: offset + span.end },
      fix: fix && { start: offset + fix.start, end: offset + fix.end, text: fix.text },
    });
  }
}

function checkJoin(
  { type, on, using, command }: StageOf<'join'>,
  right: Scope,
  context: Context,
): void {
  const { report } = context;
  if (type === 'cross' && (on || using.length > 0)) {
    report.warning(
      'arguments',
      on ?? using[0] ?? command,
      'A cross join takes no condition.',
      'Remove it, or use an inner join.',
    );
  }
  for (const field of using) {
    const ours = typeOf(field, context);
    const theirs = typeOf(field, { ...context, scope: right });
    if (!agree(ours, theirs)) {
      report.error(
        'type',
        field,
        `This is ${describeType(ours)} on the left and ${describeType(theirs)} on the right.`,
        'Convert one side first.',
      );
    }
  }
  if (!on) return;
  expectType(on, 'bool', 'on', { ...context, right });
  const isEquality = (node: Expression): boolean =>
    node.kind === 'binary' &&
    node.operator.text === '==' &&
    node.left.kind === 'field' &&
    node.right.kind === 'field';
  const odd = conjunctsOf(on).find((node) => !isEquality(node));
  if (odd) {
    report.warning(
      'arguments',
      odd,
      'A join compares fields with ==, joined by &&.',
      'Compute or filter in a stage of its own.',
    );
  }
}

function united(a: Scope, b: Scope): Scope {
  const [left, right] = [a.data, b.data].map((type) =>
    type.kind === 'object' ? type : ANY_OBJECT,
  );
  const fields = new Map<string, Type>();
  for (const key of [...(left?.fields.keys() ?? []), ...(right?.fields.keys() ?? [])]) {
    const types = [left, right].flatMap(
      (side) => side?.fields.get(key) ?? (side?.open ? UNKNOWN : []),
    );
    fields.set(key, {
      ...either(types),
      temporal: types.some(({ temporal }) => temporal),
      grouped: types.some(({ grouped }) => grouped),
    });
  }
  return {
    dataset: a.dataset === b.dataset ? a.dataset : '',
    data: { kind: 'object', fields, open: Boolean(left?.open || right?.open) },
    hasMetadata: a.hasMetadata || b.hasMetadata,
    replacedBy: a.replacedBy,
    hasUnnamed: a.hasUnnamed || b.hasUnnamed,
  };
}

function intendedDataset(written: string): string | undefined {
  if (written === 'logs' || written === 'spans') return undefined;
  return written === 'traces' ? 'spans' : nearest(written, ['logs', 'spans'], 0.2);
}

function timesIn(timeframe: Timeframe): Expression[] {
  if (timeframe.kind === 'between') return [timeframe.from, timeframe.to];
  return timeframe.kind === 'around' ? [timeframe.time] : [];
}

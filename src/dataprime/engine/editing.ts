import { CxError } from '../../source/findings/errors.js';
import { own } from '../../util/json.js';
import type { Conversion, Field, Policies, StageOf } from '../ast.js';
import { keypathText } from '../keypath.js';
import { arithmetic } from './arithmetic.js';
import { compileCall, withinLength } from './calls.js';
import { requireRoom } from './environment.js';
import { compile, type Compilation } from './expressions.js';
import { dataOf, deepMerge, reader, valueIn, withField, withValue, type DataRow } from './rows.js';
import { CONVERSIONS, isDoc, Pattern, toText, type Doc, type Value } from './values.js';

export type Edit = StageOf<
  | 'create'
  | 'replace'
  | 'remove'
  | 'move'
  | 'convert'
  | 'redact'
  | 'extract'
  | 'enrich'
  | 'roundtime'
>;

const ROW_TIME: Field = { kind: 'field', root: '$m', keys: ['timestamp'], start: 0, end: 0 };

/** The stages that change some fields of each row and leave the others. */
export function compileEdit(stage: Edit, compilation: Compilation): (row: DataRow) => DataRow {
  switch (stage.kind) {
    case 'create':
    case 'replace': {
      const evaluate = compile(stage.value, compilation);
      const old = reader(stage.target);
      return (row) => {
        const value = evaluate(row);
        return isAllowed(stage.policies, stage.target, old(row), value)
          ? withField(row, stage.target, value)
          : row;
      };
    }
    case 'remove':
      return (row) => stage.fields.reduce((left, field) => withField(left, field, undefined), row);
    case 'move': {
      const read = reader(stage.field);
      return (row) => {
        const value = read(row);
        const without = withField(row, stage.field, undefined);
        if (value === null) return without;
        return withField(
          without,
          stage.target,
          stage.target.keys.length === 0 && isDoc(value)
            ? { ...(without.data as Doc), ...value }
            : value,
        );
      };
    }
    case 'convert':
      return (row) => ({
        ...row,
        data: converted(dataOf(row), stage.conversions),
        source: undefined,
      });
    case 'redact': {
      const read = reader(stage.field);
      const pattern = compile(stage.pattern, compilation);
      const replacement = compile(stage.replacement, compilation);
      return (row) => {
        const text = read(row);
        const wanted = pattern(row);
        const put = toText(replacement(row)) ?? '';
        if (typeof text !== 'string') return row;
        const redacted =
          wanted instanceof Pattern
            ? wanted.regex.matcher(text).replaceAll(() => put)
            : text.replaceAll(toText(wanted) ?? '', () => put);
        return withField(row, stage.field, withinLength(redacted));
      };
    }
    case 'extract': {
      const extract = compileCall(stage.extractor, compilation, compile(stage.value, compilation));
      const old = reader(stage.target);
      const keepsTarget = stage.extractor.name.text === 'regexp';
      return (row) => {
        const value = converted(extract(row), stage.conversions);
        return withField(
          row,
          stage.target,
          keepsTarget || stage.target.keys.length === 0 ? deepMerge(value, old(row)) : value,
        );
      };
    }
    case 'enrich': {
      const key = compile(stage.value, compilation);
      const old = reader(stage.target);
      const table = lookupTable(stage.table.text, compilation);
      return (row) =>
        withField(row, stage.target, deepMerge(old(row), table.get(toText(key(row))) ?? null));
    }
    case 'roundtime': {
      const {
        value = ROW_TIME,
        target = [value, ...('operand' in value ? [value.operand] : [])].find(
          (node) => node.kind === 'field',
        ) ?? ROW_TIME,
      } = stage;
      const time = compile(value, compilation);
      const interval = compile(stage.interval, compilation);
      const divide = arithmetic('/');
      return (row) => withField(row, target, divide(time(row), interval(row)));
    }
  }
}

function isAllowed(
  { exists, missing, changed }: Policies,
  target: Field,
  old: Value,
  value: Value,
): boolean {
  const hasNewType =
    old !== null &&
    value !== null &&
    (typeof old !== typeof value || Array.isArray(old) !== Array.isArray(value));
  const actions = [old === null ? missing : exists, hasNewType ? changed : undefined];
  if (actions.includes('fail')) {
    throw new CxError(
      'invalid',
      'query-failed',
      `Setting ${keypathText(target)} failed, as its "on" clause asks.`,
    );
  }
  return !actions.includes('skip');
}

function converted(document: Value, conversions: Conversion[]): Value {
  return conversions.reduce((result, { field: { keys }, type }) => {
    const value = valueIn(result, keys);
    return value === null
      ? result
      : withValue(result, keys, own(CONVERSIONS, type.text)?.(value) ?? null);
  }, document);
}

/** A table is looked up by its first column, and all its values are text. */
function lookupTable(name: string, { execution }: Compilation): Map<string | null, Doc> {
  const table = new Map<string | null, Doc>();
  execution.environment.dataset(name)(undefined, (row) => {
    const data = dataOf(row);
    const columns = Object.entries(isDoc(data) ? data : {}).map(
      ([column, value]) => [column, toText(value)] as const,
    );
    const key = row.lookupKey ?? columns[0]?.[1];
    if (typeof key === 'string' && !table.has(key)) {
      requireRoom(table.set(key, Object.fromEntries(columns)).size);
    }
    return true;
  });
  return table;
}

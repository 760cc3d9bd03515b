import { replacing } from '../../source/findings/diagnostic.js';
import { own } from '../../util/json.js';
import type { Binary, Call, Expression } from '../ast.js';
import type { Signature } from '../signatures.js';
import type { Report } from './context.js';
import type { Typed } from './types.js';

/** Calls that fit their signature and still do not do what their author meant. */
export function checkPitfalls(
  call: Call,
  { name, category }: Signature,
  [first, second]: (Expression | undefined)[],
  report: Report,
): void {
  if (name === 'percentile' && first && second) checkPercentile(first, second, report);
  if (name === 'median') {
    report.warning(
      'unconfirmed',
      call.name,
      'median is in no reference and may be refused.',
      'Write percentile(0.5, value).',
    );
  }
  if (name === 'sum' && category !== 'aggregation') {
    const help = call.args.length > 1 ? 'Write a + b.' : 'To add up rows, use it after aggregate.';
    report.warning('unconfirmed', call.name, 'sum within one row may be refused.', help);
  }
  if (
    name === 'kv' &&
    call.args.length === 1 &&
    !call.args[0]?.name &&
    first?.kind === 'string' &&
    /^[:=]$/.test(first.value)
  ) {
    const help = `Name it: kv(key_delimiter = ${report.written(first)}).`;
    report.warning(
      'unconfirmed',
      first,
      'The first argument of kv separates pairs, not a key from its value.',
      help,
    );
  }
  if (name === 'matches' && second?.kind === 'regex' && !isAnchored(second.pattern)) {
    const message =
      'The frequent tier may match this against the whole text, and the archive anywhere in it.';
    report.diagnostics.push({
      rule: 'dataprime/unanchored-regex',
      level: 'warning',
      span: second,
      message,
      help: 'Say which you mean: /.*text.*/ or /^text$/.',
    });
  }
}

const isAnchored = (pattern: string): boolean =>
  /^(\(\?\w+\))?(\^|\(?\.[*+])/.test(pattern) && /(\$|\.[*+]\)?)$/.test(pattern);

function checkPercentile(share: Expression, value: Expression, report: Report): void {
  const fraction = ({ value: percent }: { value: number | bigint }): string =>
    String(Number(percent) > 1 ? Number(`${percent}e-2`) : percent);
  if (share.kind === 'number' && share.value > 1) {
    const fix = share.value <= 100 ? replacing(share, fraction(share)) : undefined;
    report.error(
      'arguments',
      share,
      'A percentile is a fraction from 0 to 1.',
      `Write ${fix?.text ?? '0.95'}.`,
      fix,
    );
  } else if (share.kind !== 'number' && share.kind !== 'parameter' && value.kind === 'number') {
    const help = `Write percentile(${fraction(value)}, ${report.written(share)}).`;
    report.error(
      'arguments',
      value,
      'percentile takes the fraction first, from 0 to 1, and then the value.',
      help,
    );
  }
}

const CONSTANTS = ['number', 'string', 'bool'];

/** `count` skips only nulls, so it counts false and 0 too. */
export function checkCounted(name: string, { node, type }: Typed, report: Report): void {
  if (name !== 'count') return;
  const condition = type.condition ? node : conditionOfFlag(node);
  if (!condition) return;
  report.warning(
    'pitfall',
    node,
    'count counts every value that is not null, so it counts the rows where this is false too.',
    `Write count_if(${report.written(condition)}).`,
  );
}

/** The condition in `if(condition, 1, 0)`. */
function conditionOfFlag(node: Expression): Expression | undefined {
  if (node.kind !== 'call' || node.name.text !== 'if' || node.args.some(({ name }) => name))
    return undefined;
  const [condition, ...results] = node.args.map(({ value }) => value);
  const isNeverNull = results.length === 2 && results.every(({ kind }) => CONSTANTS.includes(kind));
  return isNeverNull ? condition : undefined;
}

export function checkNullTest(test: Binary, left: Typed, right: Typed, report: Report): void {
  const operator = test.operator.text;
  const [subject, other] = left.node.kind === 'null' ? [right, left] : [left, right];
  if (other.node.kind !== 'null' || (operator !== '==' && operator !== '!=')) return;
  if (subject.type.kind === 'unknown' && subject.node.kind === 'field')
    report.nullTested.push(subject.node);
  if (subject.type.kind !== 'object') return;
  const written = report.written(subject.node);
  const [key = 'key'] = [...subject.type.fields.keys()].filter((each) => /^\w+$/.test(each));
  report.warning(
    'pitfall',
    test,
    `${written} is an object, and comparing an object with null gives null, not true or false.`,
    `Test a value inside it: ${written}.${key} ${operator} null.`,
  );
}

const CASE_CHANGES = {
  toLowerCase: (text: string): string => text.toLowerCase(),
  toUpperCase: (text: string): string => text.toUpperCase(),
};

/** As in `level.toLowerCase() == 'ERROR'`. */
export function checkLetterCase({ operator, left, right }: Binary, report: Report): void {
  const [call, text] = left.kind === 'string' ? [right, left] : [left, right];
  if (call.kind !== 'call' || text.kind !== 'string') return;
  const change = own(CASE_CHANGES, call.name.text);
  if (!change || !['==', '!='].includes(operator.text)) return;
  const meant = change(text.value);
  // An old-style variable is filled in before the query runs.
  if (meant === text.value || text.value.includes('{')) return;
  const message = `${call.name.text} never gives ${report.written(text)}.`;
  report.warning('pitfall', text, message, `Compare it with "${meant}".`);
}

const TOTALS = ['count', 'count_if', 'sum', 'distinct_count', 'approx_count_distinct'];

/** As in `100 * count() / count()`. */
export function checkSelfDivision({ operator, left, right }: Binary, report: Report): void {
  if (operator.text !== '/' || right.kind !== 'call' || !TOTALS.includes(right.name.text)) return;
  const isScaled = left.kind === 'binary' && left.operator.text === '*';
  const factors = isScaled ? [left.left, left.right] : [left];
  const [part, ...others] = factors.filter(({ kind }) => kind !== 'number');
  if (!part || others.length > 0 || report.written(part) !== report.written(right)) return;
  report.warning(
    'pitfall',
    operator,
    'Both sides are the same, so the ratio is always 1.',
    'Narrow the left side to the part that you want, as in count_if(condition) / count().',
  );
}

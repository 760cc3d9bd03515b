import { replacing } from '../../source/findings/diagnostic.js';
import type { Call, Expression } from '../ast.js';
import type { Signature } from '../signatures.js';
import type { Report } from './context.js';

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

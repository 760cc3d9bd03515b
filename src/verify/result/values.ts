import { widgetTraitsOf } from '../../dashboard/queries.js';
import type { Problem } from '../../source/findings/finding.js';
import { listOf } from '../../util/words.js';
import type { Answer } from '../../viewer/answer.js';
import { leavesOf } from '../../viewer/series.js';

const MOST_LISTED = 6;

export function unusableValues(answer: Answer): Problem[] {
  const { site, series } = answer;
  const place = { level: 'warning', pointer: site.pointer } as const;
  if (series.length === 0) {
    const needsNumber = site.visualization?.needsNumber ?? !widgetTraitsOf(site)?.listsRows;
    return needsNumber ? [{ ...place, rule: 'result/no-number', ...whyNoNumber(answer) }] : [];
  }
  if (series.some(({ points }) => points.some(({ value }) => Number.isFinite(value)))) return [];
  const message = 'Every value is infinite, so there is nothing to draw.';
  const help = 'Something is divided by 0. Check the denominator by itself.';
  return [{ ...place, rule: 'result/infinite', message, help }];
}

function whyNoNumber({ rows }: Answer): Pick<Problem, 'message' | 'help'> {
  const leaves = rows.flatMap(({ userData }) => leavesOf(userData));
  const names = [...new Set(leaves.map(([name]) => name))];
  const nulls = names.filter((name) =>
    leaves.every(([key, value]) => key !== name || value === null),
  );
  if (nulls.length > 0 && nulls.length <= MOST_LISTED) {
    return {
      message: `This widget needs a number, and ${listOf(nulls, 'and')} ${nulls.length > 1 ? 'are' : 'is'} always null.`,
      help: 'Check that the field holds numbers, and that some rows match.',
    };
  }
  const [only, ...others] = names;
  if (only && others.length === 0 && leaves.every(([, value]) => typeof value === 'string')) {
    return {
      message: `This widget needs a number, and ${only} is text.`,
      help: 'Compute a number, or show the text in a table.',
    };
  }
  const fields =
    names.length <= MOST_LISTED && names.every(Boolean)
      ? `: they have only ${listOf(names, 'and')}`
      : '';
  return {
    message: `This widget needs a number, and its rows have none${fields}.`,
    help: 'Aggregate them, as in | aggregate count() as n, or show them in a table.',
  };
}

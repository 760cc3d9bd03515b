import type { Located } from '../dashboard/layout.js';
import { labelsText, NAME } from '../promql/engine/labels.js';
import { labelsIn, pointsIn, storedSeries, type Point } from '../promql/engine/notation.js';
import type { StoredSeries } from '../promql/engine/series.js';
import { parseDuration } from '../util/duration.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import type { TestCase } from './format.js';
import type { TestFile } from './test-file.js';

/** All series start together, and the longest ends at `now`. So a shorter one has gone silent. */
export function givenSeries(
  { node, pointer }: Located<TestCase>,
  tests: TestFile,
  now: Date,
): StoredSeries[] {
  const step = (parseDuration(node.interval ?? '1m') ?? 0) * 1000;
  if (step === 0)
    throw tests.refusal({
      pointer: `${pointer}/interval`,
      message: 'The interval cannot be zero.',
    });
  const seen = new Set<string>();
  const all = Object.entries(node.series ?? {}).map(([name, samples]) => {
    const at = childPointer(`${pointer}/series`, name);
    const labels = labelsIn(name);
    if (!labels?.[NAME] || seen.has(labelsText(labels))) {
      const message = labels?.[NAME]
        ? 'This series is given twice.'
        : 'This is not the name of a series.';
      throw tests.refusal({
        pointer: at,
        target: 'key',
        message,
        help: `Write each series once, as in 'up{job="api"}'.`,
      });
    }
    seen.add(labelsText(labels));
    return { labels, points: pointsOf(String(samples), tests, at) };
  });
  const longest = all.reduce((most, { points }) => Math.max(most, points.length), 0);
  const start = now.getTime() - (longest - 1) * step;
  return all.map(({ labels, points }) =>
    storedSeries(
      labels,
      points.map((point, index) => [start + index * step, point]),
    ),
  );
}

function pointsOf(samples: string, tests: TestFile, pointer: Pointer): Point[] {
  // YAML reads 0x60 as the number 96, and promtool as 61 zeros.
  const written = tests.written(pointer);
  const words = (/^0x\d+$/.test(written) ? written : samples).trim().split(/\s+/);
  return words.flatMap((word) => {
    const points = pointsIn(word);
    if (points) return points;
    const help = 'Write numbers, 0+10x60 for a rise, 5x60 for a constant, _ for a gap, or stale.';
    throw tests.refusal({ pointer, message: `"${word}" is not in promtool's notation.`, help });
  });
}

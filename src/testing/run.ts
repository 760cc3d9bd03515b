import { located, type Located } from '../dashboard/layout.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import type { Widget } from '../dashboard/model.js';
import { widgetQueries } from '../dashboard/queries.js';
import { CxError } from '../source/findings/errors.js';
import type { Finding } from '../source/findings/finding.js';
import { parseDuration, rangeEndingAt, secondsIn } from '../util/duration.js';
import { childPointer } from '../util/pointer.js';
import { verdictOnError } from '../verify/verdict.js';
import { requireKnownVariables } from '../verify/verify.js';
import { answerTo } from '../viewer/answer.js';
import { contentOf } from '../viewer/content.js';
import { requestFor, type Request } from '../viewer/request.js';
import { openDashboard, type Viewer } from '../viewer/viewer.js';
import { mismatches } from './expectations.js';
import type { TestCase, TestExpectation } from './format.js';
import { stageFor } from './stage.js';
import { dashboardUnderTest, widgetNamed } from './subject.js';
import type { TestFile } from './test-file.js';

export interface TestResult {
  file: string;
  line: number;
  name: string;
  /** `unchecked`: our engines cannot run one of its queries. */
  status: 'pass' | 'fail' | 'unchecked';
  findings: Finding[];
}

const FAILED = 'test/failed';
const UNCHECKED = 'test/unchecked';

/** Runs each case of a file. It throws a FindingsError if one cannot be run as it is written. */
export async function runTests(tests: TestFile): Promise<TestResult[]> {
  const loaded = dashboardUnderTest(tests);
  const results: TestResult[] = [];
  for (const test of located(tests.content.tests, '/tests')) {
    const findings = await runCase(test, loaded, tests);
    const { file, line } = tests.locate(test.pointer);
    results.push({ file, line, name: test.node.name, status: statusOf(findings), findings });
  }
  return results;
}

function statusOf(findings: Finding[]): TestResult['status'] {
  if (findings.length === 0) return 'pass';
  return findings.some(({ rule }) => rule === FAILED) ? 'fail' : 'unchecked';
}

async function runCase(
  test: Located<TestCase>,
  loaded: LoadedDashboard,
  tests: TestFile,
): Promise<Finding[]> {
  const expectations = expectationsIn(test, tests).map(([name, expectation]) => ({
    name,
    expectation,
    widget: widgetNamed(name, loaded, tests, expectation.pointer),
  }));
  const variables = variablesIn(test, loaded, tests);
  const seconds = parseDuration(test.node.time ?? '');
  // The data ends now, so a fixed range would never have any.
  const relativeTimeFrame = seconds ? `${seconds}s` : loaded.dashboard.relativeTimeFrame;
  const dashboard = { ...loaded.dashboard, absoluteTimeFrame: undefined, relativeTimeFrame };

  const { client, now, close } = await stageFor(test, tests);
  try {
    const viewer = openDashboard(client, dashboard, { variables, now });
    const findings = expectations.map(({ name, widget, expectation }) =>
      findingsOn(viewer, name, widget, expectation, tests),
    );
    return (await Promise.all(findings)).flat();
  } finally {
    await close();
  }
}

/** A test that expects nothing could not fail. */
function expectationsIn(
  { node, pointer }: Located<TestCase>,
  tests: TestFile,
): [string, Located<TestExpectation>][] {
  const help = 'Name a widget, and say what it shows, as in Success rate: { value: 90 }.';
  const entries = Object.entries(node.expect);
  if (entries.length === 0)
    throw tests.refusal({
      pointer: `${pointer}/expect`,
      message: 'This test expects nothing.',
      help,
    });
  return entries.map(([name, expectation]) => {
    const at = childPointer(`${pointer}/expect`, name);
    const { series = {}, ...others } = expectation;
    if (Object.keys({ ...series, ...others }).length === 0)
      throw tests.refusal({ pointer: at, message: `Nothing is expected of "${name}".`, help });
    return [name, { node: expectation, pointer: at }];
  });
}

function variablesIn(
  { node: { vars = {} }, pointer }: Located<TestCase>,
  loaded: LoadedDashboard,
  tests: TestFile,
): Record<string, string[]> {
  const chosen = Object.fromEntries(
    Object.entries(vars).map(([name, value]) => [name, [value].flat().map(String)]),
  );
  try {
    requireKnownVariables([loaded], chosen);
    return chosen;
  } catch (error) {
    if (!(error instanceof CxError)) throw error;
    throw tests.refusal({
      pointer: `${pointer}/vars`,
      message: error.message,
      help: error.help?.includes('--var') ? undefined : error.help,
    });
  }
}

/** A step seldom divides the range, and a line's last point would then miss the last sample. */
function endingOnAStep(request: Request): Request {
  if (request.site.language !== 'promql') return request;
  const { range, interval } = request.filled;
  const seconds = Math.floor(secondsIn(range) / interval) * interval;
  return { ...request, filled: { ...request.filled, range: rangeEndingAt(range.end, seconds) } };
}

async function findingsOn(
  viewer: Viewer,
  name: string,
  widget: Located<Widget>,
  expectation: Located<TestExpectation>,
  tests: TestFile,
): Promise<Finding[]> {
  const sites = widgetQueries(widget).filter(({ hidden }) => !hidden);
  try {
    const answers = await Promise.all(
      sites.map(async (site) =>
        answerTo(viewer.client, endingOnAStep(await requestFor(viewer, site))),
      ),
    );
    const sentences = mismatches(
      widget.node.title ?? name,
      expectation,
      contentOf(widget.node, answers),
      tests,
    );
    return sentences.map((sentence) => tests.finding(FAILED, sentence));
  } catch (error) {
    const {
      problems: [fault],
      reason,
    } = verdictOnError(error, '', '');
    const message = fault
      ? `The query of "${name}" fails: ${fault.message}`
      : `"${name}" could not be run: ${reason}`;
    return [
      tests.finding(fault ? FAILED : UNCHECKED, {
        pointer: expectation.pointer,
        target: 'key',
        message,
      }),
    ];
  }
}

import { widgetsOf, type Located } from '../dashboard/layout.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import type { Widget } from '../dashboard/model.js';
import { compilePlan } from '../plan/compile.js';
import { escapeParameters } from '../plan/plan-text.js';
import { parseJsonDocument } from '../source/documents/json-document.js';
import { TextFile } from '../source/files/text-file.js';
import { CxError, FindingsError } from '../source/findings/errors.js';
import type { Pointer } from '../util/pointer.js';
import { didYouMean, listOf, plural } from '../util/words.js';
import { loadInputs } from '../workspace/inputs.js';
import type { TestFile } from './test-file.js';

const MOST_LISTED = 20;

/** The one dashboard that a test file is about. */
export function dashboardUnderTest(tests: TestFile): LoadedDashboard {
  const pointer = tests.content.recipe === undefined ? '/dashboard' : '/recipe';
  const [loaded, ...others] = load(tests, pointer);
  if (loaded && others.length === 0) return loaded;
  const message = `This makes ${plural(others.length + 1, 'dashboard')}, and a test file is about one.`;
  throw tests.refusal({
    pointer,
    message,
    help: 'Pick one with set, as in set: { service: cart }.',
  });
}

function load(tests: TestFile, pointer: Pointer): LoadedDashboard[] {
  const { dashboard, recipe } = tests.content;
  if (dashboard === undefined && recipe === undefined) {
    throw tests.refusal({
      pointer: '',
      message: 'The test file needs "dashboard".',
      help: 'Add the path of a plan, from this file.',
    });
  }
  try {
    if (dashboard !== undefined) return loadInputs([tests.pathTo(dashboard)], settingsOf(tests));
    return compilePlan(parseJsonDocument(planAroundRecipe(tests)));
  } catch (error) {
    if (!(error instanceof CxError)) throw error;
    if (!(error instanceof FindingsError))
      throw tests.refusal({ pointer, message: error.message, help: error.help });
    // Positions in the plan that was made up for a recipe would mean nothing.
    if (dashboard !== undefined) throw error;
    throw tests.refusal(...error.findings.map(({ message, help }) => ({ pointer, message, help })));
  }
}

export function settingsOf({ content: { set = {} } }: TestFile): Record<string, string> {
  return Object.fromEntries(Object.entries(set).map(([name, value]) => [name, String(value)]));
}

/** A plan that has just the recipe under test. */
export function planAroundRecipe({ file, content }: TestFile): TextFile {
  const sections = [{ use: content.recipe, with: content.with }];
  const plan = { version: 1, name: 'Recipe', time: '1h', sections };
  return new TextFile(file.name, escapeParameters(JSON.stringify(plan)));
}

/** `pointer` is the place in the test file that names the widget. */
export function widgetNamed(
  name: string,
  loaded: LoadedDashboard,
  tests: TestFile,
  pointer: Pointer,
): Located<Widget> {
  const widgets = widgetsOf(loaded.dashboard);
  const keyOf = (widget: Located<Widget>): string | undefined =>
    loaded.widgetKeys?.get(widget.pointer);
  const byKey = widgets.filter(
    (widget) => keyOf(widget) === name || widget.node.id?.value === name,
  );
  const [widget, ...others] =
    byKey.length > 0 ? byKey : widgets.filter(({ node }) => node.title === name);
  if (widget && others.length === 0) return widget;
  if (widget) {
    const help = 'Give the one that you mean a key in the plan, or name it by its id.';
    throw tests.refusal({
      pointer,
      target: 'key',
      message: `${others.length + 1} widgets are called "${name}".`,
      help,
    });
  }
  const names = [
    ...new Set(
      widgets
        .flatMap((each) => [each.node.title, keyOf(each)])
        .filter((each) => each !== undefined),
    ),
  ];
  const help =
    didYouMean(name, names) ?? `Its widgets are ${listOf(names.slice(0, MOST_LISTED), 'and')}.`;
  throw tests.refusal({
    pointer,
    target: 'key',
    message: `The dashboard has no widget "${name}".`,
    help,
  });
}

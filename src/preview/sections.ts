import { rowsIn, widgetsIn, type Located } from '../dashboard/layout.js';
import type { Section } from '../dashboard/model.js';
import type { Option, Variable } from '../dashboard/variables.js';
import { CxError } from '../source/findings/errors.js';
import { bind } from '../viewer/fill.js';
import { optionsOf } from '../viewer/options.js';
import { MOST_COPIES, repeatVariableAt } from '../viewer/repeats.js';
import type { Viewer } from '../viewer/viewer.js';
import { shownTitle } from './titles.js';
import type { SectionView } from './view.js';
import { viewWidget } from './widget.js';

const DEFAULT_ROW_HEIGHT = 19;

/** A section, or one copy of it for each value that it is repeated for. */
export async function viewCopies(
  viewer: Viewer,
  section: Located<Section>,
): Promise<SectionView[]> {
  const variable = repeatVariableAt(viewer, section.pointer);
  const chosen = variable ? await chosenOptions(viewer, variable) : [];
  // With no value to repeat for, the widgets say why.
  if (!variable || chosen.length === 0) return [await viewSection(viewer, section)];
  const { name } = variable;
  const note = `Showing the first ${MOST_COPIES} of ${chosen.length} values of ${name}. Choose fewer to see the others.`;
  const copies = chosen.slice(0, MOST_COPIES).map(async ({ value, label }, index) => ({
    ...(await viewSection({ ...viewer, copy: { name, value } }, section)),
    copy: `${name}: ${label}`,
    note: chosen.length > MOST_COPIES && index === MOST_COPIES - 1 ? note : undefined,
  }));
  return Promise.all(copies);
}

async function chosenOptions(viewer: Viewer, variable: Variable): Promise<Option[]> {
  const options = await optionsOf(viewer, variable).catch((error: unknown) => {
    // The variable's picker reports it.
    if (error instanceof CxError) return [];
    throw error;
  });
  const offered = options.map(({ value }) => value);
  const { all, values } = await bind(viewer, variable, () => Promise.resolve(offered), true);
  if (all) return options;
  return [...new Set(values)].map(
    (value) => options.find((option) => option.value === value) ?? { value, label: value },
  );
}

async function viewSection(viewer: Viewer, section: Located<Section>): Promise<SectionView> {
  const { name, description, collapsed = false } = section.node.options?.custom ?? {};
  const rows = rowsIn(section).map(async (row) => ({
    height: row.node.appearance?.height || DEFAULT_ROW_HEIGHT,
    widgets: await Promise.all(widgetsIn(row).map((widget) => viewWidget(viewer, widget))),
  }));
  return {
    name: name && (await shownTitle(viewer, name)),
    description,
    collapsed,
    rows: await Promise.all(rows),
  };
}

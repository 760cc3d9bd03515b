import type { PlanSection, PlanWidget } from '../plan/format.js';
import { escapeParameters } from '../plan/plan-text.js';
import { instancesOf } from '../plan/reuse/instances.js';
import { plain } from '../plan/reuse/tree.js';
import { metricOf, selectorsOf } from '../promql/ast.js';
import { labelUses } from '../promql/label-uses.js';
import { parsePromql } from '../promql/parse.js';
import { parseJsonDocument } from '../source/documents/json-document.js';
import { TextFile } from '../source/files/text-file.js';
import type { Metric, Snapshot } from '../telemetry/snapshot.js';
import type { Answers } from './answers.js';
import type { RecipeChoice } from './recipe-choice.js';
import { requestRecipes } from './requests.js';
import { resourceRecipes } from './resources.js';
import { rowRecipes } from './rows.js';
import { guessWidgets } from './unknown-metrics.js';

const MOST_WIDGETS = 20;
/** Guesses fill a dashboard only up to here, and so never crowd one that the recipes have filled. */
const ENOUGH_WIDGETS = 19;
const MOST_HEADLINES = 4;
const FIRST_BONUS = 30;
const [HEALTH, OTHERS, LOGS] = ['Health', 'Internals', 'Logs'];
/** What to fold a section into while there are more than five. */
const FOLDS = [
  ['Traces', 'Requests'],
  ['Queues', 'Resources'],
  [OTHERS, 'Resources'],
  ['Host', 'Resources'],
  ['Activity', LOGS],
];

interface Candidate {
  widget: PlanWidget;
  section: string;
  rank: number;
}

export interface Choice {
  sections: PlanSection[];
  /** The recipes that gave a widget. */
  recipes: string[];
}

/** The widgets that matter most, of those whose telemetry exists. */
export function chooseWidgets(snapshot: Snapshot, answers: Answers): Choice {
  const { metrics, service } = snapshot;
  const requests = requestRecipes(metrics, answers.targets);
  const bySeries = new Map(
    metrics.flatMap((metric) => metric.series.map((name) => [name, metric] as const)),
  );
  const known = [
    ...requests,
    ...resourceRecipes(metrics),
    ...rowRecipes(snapshot, requests.length > 0),
  ]
    .flatMap((pick) =>
      candidatesOf(pick, pick.topic === answers.first).map((candidate) => ({
        ...candidate,
        recipe: pick.use,
      })),
    )
    .filter(({ widget }) => isBacked(widget, bySeries));
  const chosen = withinLimits(known);

  const used = new Set(
    chosen.flatMap(({ widget }) => namesIn(widget)).map((name) => bySeries.get(name)),
  );
  const guesses = guessWidgets(
    metrics.filter((metric) => !used.has(metric)),
    service,
  ).sort((a, b) => b.rank - a.rank);
  const room = Math.max(0, ENOUGH_WIDGETS - chosen.length);
  const headlines = guesses
    .flatMap(({ headline }) => headline ?? [])
    .slice(0, Math.max(0, 3 - chosen.filter(({ section }) => section === HEALTH).length));
  const all = withinLimits([
    ...chosen,
    ...headlines.map((widget) => ({ widget, section: HEALTH, rank: 1 })),
    ...guesses.slice(0, room).map(({ widget, rank }) => ({ widget, section: OTHERS, rank })),
  ]);
  return { sections: arranged(all), recipes: [...new Set(chosen.map(({ recipe }) => recipe))] };
}

function candidatesOf(pick: RecipeChoice, isFirst: boolean): Candidate[] {
  const file = new TextFile(
    'scaffold',
    escapeParameters(JSON.stringify({ sections: [{ use: pick.use, with: pick.with }] })),
  );
  const [instance] = instancesOf(parseJsonDocument(file), {});
  const { sections } = (instance ? plain(instance.root) : { sections: [] }) as {
    sections: PlanSection[];
  };
  return sections.flatMap(({ name = '', widgets = [] }) =>
    widgets
      .filter(({ title = '' }) => !pick.without?.includes(title))
      .map(({ tier, ...widget }, index) => ({
        widget: tier === 'archive' ? { ...widget, tier } : widget,
        section: name,
        rank: pick.rank - index / 10 + (isFirst ? FIRST_BONUS : 0),
      })),
  );
}

const rootsOf = (widget: PlanWidget): NonNullable<ReturnType<typeof parsePromql>['root']>[] =>
  [widget, ...(widget.queries ?? [])].flatMap(
    ({ promql }) => (promql && parsePromql(promql).root) || [],
  );

const namesIn = (widget: PlanWidget): string[] =>
  rootsOf(widget)
    .flatMap(selectorsOf)
    .map((selector) => metricOf(selector)?.text ?? '');

function isBacked(widget: PlanWidget, bySeries: Map<string, Metric>): boolean {
  const hasLabel = ({ label, selectors }: ReturnType<typeof labelUses>[number]): boolean =>
    selectors
      .map((selector) => bySeries.get(metricOf(selector)?.text ?? ''))
      .some((metric) => metric && (label.text in metric.labels || label.text in metric.match));
  return (
    namesIn(widget).every((name) => bySeries.has(name)) &&
    rootsOf(widget).flatMap(labelUses).every(hasLabel)
  );
}

function withinLimits<T extends Candidate>(candidates: T[]): T[] {
  const titles = new Set<string | undefined>();
  const kept: T[] = [];
  let headlines = 0;
  for (const candidate of candidates.toSorted((a, b) => b.rank - a.rank)) {
    const { title } = candidate.widget;
    if (titles.has(title)) continue;
    titles.add(title);
    if (candidate.section === HEALTH) {
      if (headlines >= MOST_HEADLINES) continue;
      headlines++;
    }
    kept.push(candidate);
  }
  return kept.slice(0, MOST_WIDGETS);
}

/** Health comes first and logs last; between them, sections go by their best widget. */
function arranged(candidates: Candidate[]): PlanSection[] {
  const sections = new Map<string, PlanWidget[]>([[HEALTH, []]]);
  for (const { section, widget } of candidates) {
    sections.set(section, [...(sections.get(section) ?? []), widget]);
  }
  for (const [from = '', into = ''] of FOLDS) {
    const widgets = sections.size > 5 && sections.has(into) ? sections.get(from) : undefined;
    if (widgets && sections.delete(from)) sections.get(into)?.push(...widgets);
  }
  const filled = [...sections]
    .filter(([, widgets]) => widgets.length > 0)
    .sort(([a], [b]) => Number(a === LOGS) - Number(b === LOGS));
  const isRest = (name: string, index: number): boolean =>
    index === filled.length - 1 && filled.length >= 4 && (name === LOGS || name === OTHERS);
  return filled.map(([name, widgets], index) => ({
    name,
    ...(isRest(name, index) && { collapsed: true }),
    widgets,
  }));
}

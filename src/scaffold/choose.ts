import type { PlanSection } from '../plan/format.js';
import type { Metric, Snapshot } from '../telemetry/snapshot.js';
import { own } from '../util/json.js';
import type { Answers } from './answers.js';
import { arranged, HEALTH, isHeadline, withinLimits, type Candidate } from './arrange.js';
import { guessWidgets } from './guesses/guess.js';
import { matches } from './patterns.js';
import { Adapter } from './recipes/adapt.js';
import type { RecipeFile } from './recipes/catalog.js';
import { widgetsOf } from './recipes/expand.js';
import { selectRecipes, type Fit, type Selection } from './recipes/fit.js';

/** Guesses fill a dashboard only up to here, and so never crowd one that the recipes have filled. */
const ENOUGH_WIDGETS = 19;
const ENOUGH_HEADLINES = 3;
const USUAL_RANK = 50;
const FIRST_BONUS = 30;
/** A widget given this rank or more stays ahead of the topic that the user wants first. */
const PINNED_RANK = 99;
const GUESSES = { name: 'Internals' };

interface FromRecipe extends Candidate {
  fit: Fit;
  metrics: Metric[];
}

export interface Choice {
  sections: PlanSection[];
  /** The recipes that gave a widget. */
  recipes: string[];
  assumptions: string[];
}

/** The widgets that matter most, of those whose telemetry exists. */
export function chooseWidgets(snapshot: Snapshot, answers: Answers, recipes: RecipeFile[]): Choice {
  const selection = selectRecipes(recipes, snapshot, answers.targets);
  const adapter = new Adapter(snapshot.metrics);
  const chosen = withinLimits(
    selection.chosen.flatMap((fit) => candidatesOf(fit, selection, adapter, answers)),
  );
  const guesses = guessesBeside(chosen, selection, snapshot);
  const used = [...new Set(chosen.map(({ fit }) => fit))];
  const hasPurpose = used.some(({ rules }) => rules.primary === true || rules.topic === 'traffic');
  const lacksPurpose = snapshot.metrics.length > 0 && !hasPurpose;
  return {
    sections: arranged(withinLimits<Candidate>([...chosen, ...guesses])),
    recipes: used.map(({ name }) => name),
    assumptions: [
      ...(lacksPurpose ? ['No request metrics were found.'] : []),
      ...new Set(used.flatMap((fit) => assumptionsOf(fit, selection))),
      ...(guesses.length > 0
        ? [
            `${GUESSES.name} were chosen by their names and by how they behave, not by what they mean; check them.`,
          ]
        : []),
    ],
  };
}

function candidatesOf(
  fit: Fit,
  { allows }: Selection,
  adapter: Adapter,
  { first }: Answers,
): FromRecipe[] {
  const { rules } = fit;
  return widgetsOf(fit).flatMap(({ widget, section }, index) => {
    const settings = own(rules.widgets, widget.title ?? '') ?? {};
    const isIdle =
      settings.ifActive !== undefined &&
      (adapter.spellingOf(settings.ifActive, rules)?.metric.idle ?? false);
    const adapted = !isIdle && allows(fit, settings) && adapter.adapt(widget, rules);
    if (!adapted) return [];
    const topicBonus = (settings.topic ?? rules.topic) === first ? FIRST_BONUS : 0;
    const bonus = (settings.rank ?? 0) >= PINNED_RANK ? 2 * FIRST_BONUS : topicBonus;
    const rank = (settings.rank ?? rules.rank ?? USUAL_RANK) - index / 10 + bonus;
    return [{ ...adapted, section, rank, fit }];
  });
}

function guessesBeside(
  chosen: FromRecipe[],
  { fitting }: Selection,
  { metrics, service }: Snapshot,
): Candidate[] {
  const shown = new Set(chosen.flatMap((each) => each.metrics));
  const isKnown = (metric: Metric): boolean =>
    shown.has(metric) || fitting.some(({ rules }) => matches(rules.covers, metric.name));
  const unknown = metrics.filter((metric) => !isKnown(metric));
  const guesses = guessWidgets(unknown, metrics, service);
  const headlines = guesses.flatMap(({ headline }) => headline ?? []);
  const headlineRoom = Math.max(0, ENOUGH_HEADLINES - chosen.filter(isHeadline).length);
  const room = Math.max(0, ENOUGH_WIDGETS - chosen.length);
  return [
    ...headlines
      .slice(0, headlineRoom)
      .map((widget) => ({ widget, section: { name: HEALTH }, rank: 1 })),
    ...guesses.slice(0, room).map(({ widget, rank }) => ({ widget, section: GUESSES, rank })),
  ];
}

function assumptionsOf(fit: Fit, { allows }: Selection): string[] {
  return (fit.rules.assumptions ?? []).flatMap((each) => {
    if (typeof each === 'string') return [each];
    return allows(fit, each) ? [each.text] : [];
  });
}

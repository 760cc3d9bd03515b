import type { EventSli, Slo, WindowSli } from '../coralogix/slos.js';
import type { PlanSection } from '../plan/format.js';
import { metricOf, selectorsOf, type Expression } from '../promql/ast.js';
import { parsePromql } from '../promql/parse.js';
import { resultLabels } from '../promql/result-labels.js';
import { CxError } from '../source/findings/errors.js';
import { parseDuration } from '../util/duration.js';
import type { JsonObject } from '../util/json.js';
import { widgetsOf } from './recipes/expand.js';

export interface SloSection {
  section: PlanSection;
  assumptions: string[];
}

interface RecipeUse {
  use: string;
  with: JsonObject;
  assumptions?: string[];
}

/** The SLI, budget and burn rate of an SLO that the team has. */
export function sloSection(slo: Slo): SloSection {
  const { sli, target, period } = slo;
  const recipe = 'good' in sli ? ofEvents(slo, sli) : ofWindows(slo, sli);
  // The recipes add the word themselves.
  const name = slo.name.replace(/\s+SLO$/i, '');
  const widgets = widgetsOf({ use: recipe.use, with: { ...recipe.with, name, target, period } });
  return {
    section: { ...widgets[0]?.section, widgets: widgets.map(({ widget }) => widget) },
    assumptions: [
      `The SLO "${slo.name}" (${target}% over ${period}) was copied, and will not follow changes in Coralogix.`,
      ...(recipe.assumptions ?? []),
    ],
  };
}

function ofEvents(slo: Slo, { good, total }: EventSli): RecipeUse {
  const selectors = [good, total].flatMap((query) => selectorsOf(parsed(query, slo)));
  const isRecorded = selectors.some((selector) => metricOf(selector)?.text.includes(':'));
  return {
    use: 'slo-events',
    with: { good, total, by: slo.groups, delay: isRecorded ? 'offset 2m' : '' },
  };
}

function ofWindows(slo: Slo, { missing, ...sli }: WindowSli): RecipeUse {
  const root = parsed(sli.query, slo);
  const seconds = parseDuration(sli.window) ?? 0;
  const coversWindow = selectorsOf(root).every(({ range }) => (range?.seconds ?? 0) >= seconds);
  const given = { ...sli, every: coversWindow ? sli.window : '1m' };
  if (!missing) return { use: 'slo-windows', with: given };
  const { named, open } = resultLabels(root);
  if (open || named.length > 0) {
    const sentence = `Coralogix counts a window of "${slo.name}" without data as ${missing}; here it is left out.`;
    return { use: 'slo-windows', with: given, assumptions: [sentence] };
  }
  const fill = `or vector(${missing === 'good' ? 1 : 0})`;
  return { use: 'slo-windows', with: { ...given, missing: fill } };
}

function parsed(query: string, { name }: Slo): Expression {
  const { root, fault } = parsePromql(query);
  if (root) return root;
  throw new CxError(
    'invalid',
    'unusable-slo',
    `A query of the SLO "${name}" cannot be read: ${fault?.message}`,
    `Check it in Coralogix: ${query}`,
  );
}

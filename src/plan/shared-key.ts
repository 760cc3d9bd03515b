import type { Problem } from '../source/findings/finding.js';
import type { Pointer } from '../util/pointer.js';
import type { PlanWidget } from './format.js';

/** A widget of the plan, and the key that its id is derived from. */
export interface KeyedWidget {
  node: PlanWidget;
  key: string;
  /** Leads into the plan. */
  origin: Pointer;
  /** Leads into the dashboard. */
  pointer: Pointer;
}

/**
 * A note on each widget that repeats an earlier one's key. The built dashboard has no keys, so
 * this rule runs on the plan.
 */
export function sharedKeyNotes(
  widgets: KeyedWidget[],
  isFromRecipe: (origin: Pointer) => boolean,
): Problem[] {
  const firsts = new Map<string, PlanWidget>();
  const notes: Problem[] = [];
  for (const { node, key, origin, pointer } of widgets) {
    const first = firsts.get(key);
    if (!first) {
      firsts.set(key, node);
      continue;
    }
    const arePinned = first.id !== undefined && node.id !== undefined;
    // The plan's author cannot add a key to a recipe's widget.
    if (arePinned || isFromRecipe(origin)) continue;
    notes.push({
      rule: 'plan/shared-key',
      level: 'info',
      pointer: `${pointer}/title`,
      message: `${whatIsShared(node, key)}, so adding, moving or removing one can change the other's id.`,
      help: 'Give this widget a "key" that no other widget has.',
    });
  }
  return notes;
}

function whatIsShared(widget: PlanWidget, key: string): string {
  if (widget.key !== undefined) return `An earlier widget also has the key "${key}"`;
  if (key === '') return 'An earlier widget has no title either';
  return `An earlier widget is also called "${key}"`;
}

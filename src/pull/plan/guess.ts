import type { JsonObject } from '../../util/json.js';
import type { Pointer } from '../../util/pointer.js';
import type { DefaultsKind, Part } from '../../plan/format.js';

/** A part of a plan, and the part of the dashboard that it is to build to. Its `node` is refined in place. */
export interface Guess<Node extends Part = Part> {
  node: Node;
  target: JsonObject;
  /** Where the part is in the plan, and in the dashboard. */
  inPlan: Pointer;
  inDashboard: Pointer;
  /** The lists inside the target whose items have guesses of their own. */
  delegated: Pointer[];
  /** Keys that always compile, for when the guessed ones do not. */
  fallback?: Node;
  kind?: DefaultsKind;
}

/** The node without its undefined keys, which the compiler would count as stated. */
export function stated<Node extends object>(node: Node): Node {
  return Object.fromEntries(
    Object.entries(node).filter(([, value]) => value !== undefined),
  ) as Node;
}

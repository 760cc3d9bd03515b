import { sectionsOf } from '../dashboard/layout.js';
import type { Variable } from '../dashboard/variables.js';
import { isWithin, type Pointer } from '../util/pointer.js';
import type { Viewer } from './viewer.js';

/** Each copy runs all of its section's queries again. */
export const MOST_COPIES = 20;

/** The variable for which the section at, or around, this place is repeated. */
export function repeatVariableAt(
  { dashboard, variables }: Viewer,
  place: Pointer,
): Variable | undefined {
  const section = sectionsOf(dashboard).find(({ pointer }) => isWithin(place, pointer));
  const repeat = section?.node.options?.custom?.repetitiveVar;
  return repeat && variables.find(({ name }) => name === repeat.name);
}

import type { Located } from '../dashboard/layout.js';
import { didYouMean, listOf, named } from '../util/words.js';
import type { PlanContext } from './context.js';

// Annotations, mappings and maps take their colours from short lists, not from CSS.

export const SOLID_COLORS = [
  'green',
  'yellow',
  'orange',
  'red',
  'blue',
  'cyan',
  'purple',
  'magenta',
] as const;

export const GRADIENTS = {
  blue: 'COLOR_GRADIENT_TYPE_BLUE',
  green: 'COLOR_GRADIENT_TYPE_GREEN',
  red: 'COLOR_GRADIENT_TYPE_RED',
  threshold: 'COLOR_GRADIENT_TYPE_THRESHOLD',
  blueReversed: 'COLOR_GRADIENT_TYPE_BLUE_REVERSED',
  greenReversed: 'COLOR_GRADIENT_TYPE_GREEN_REVERSED',
  redReversed: 'COLOR_GRADIENT_TYPE_RED_REVERSED',
  thresholdReversed: 'COLOR_GRADIENT_TYPE_THRESHOLD_REVERSED',
} as const;

type Gradient = keyof typeof GRADIENTS;

/** The end of an enum's name, such as RED. */
export function solidColor(
  color: Located<string>,
  context: PlanContext,
): Uppercase<(typeof SOLID_COLORS)[number]> {
  return chosen(color, SOLID_COLORS, context).toUpperCase() as Uppercase<
    (typeof SOLID_COLORS)[number]
  >;
}

export function gradient(
  color: Located<string>,
  context: PlanContext,
): (typeof GRADIENTS)[Gradient] {
  return GRADIENTS[chosen(color, Object.keys(GRADIENTS) as [Gradient, ...Gradient[]], context)];
}

function chosen<Name extends string>(
  { node, pointer }: Located<string>,
  names: readonly [Name, ...Name[]],
  context: PlanContext,
): Name {
  const name = named(node, names);
  if (name) return name;
  context.fail(
    pointer,
    `Coralogix has no colour "${node}" here.`,
    didYouMean(node, names) ?? `Use ${listOf(names)}.`,
  );
  return names[0];
}

import { parseKeypath, type Keypath } from '../../dataprime/keypath.js';
import { compileRe2, re2Fault } from '../../util/regex.js';
import type { NumberFormat } from '../units.js';

// How a visualization's settings turn cells into text.

export interface Units {
  unit?: string;
  customUnit?: string;
  decimalPrecision?: number;
  allowAbbreviation?: boolean;
}

export const formatIn = (units: Units): NumberFormat => ({
  unit: units.unit,
  customUnit: units.customUnit,
  decimals: units.decimalPrecision,
  inFull: !units.allowAbbreviation,
});

/** The first group of the first match, or all of that match. A regex that does not compile matches nothing. */
export function matchIn(pattern: string, text: string): string | undefined {
  if (re2Fault(pattern)) return undefined;
  const matcher = compileRe2(pattern).matcher(text);
  if (!matcher.find()) return undefined;
  return matcher.group(Math.min(1, matcher.groupCount())) ?? '';
}

/** A placeholder that `textFor` does not know stays as it is written. */
export const fillTemplate = (
  template: string,
  textFor: (name: string) => string | undefined,
): string =>
  template.replace(/\{\{([^{}]*)\}\}/g, (whole, name: string) => textFor(name.trim()) ?? whole);

export const keypathNamed = (name: string): Keypath =>
  parseKeypath(name) ?? { root: '$d', keys: [name] };

/** What a number stands for. The arithmetic here is the same in every query language. */
export interface Unit {
  /** `other` is an amount of something that its name does not tell. */
  kind: 'time' | 'data' | 'ratio' | 'count' | 'other';
  /** How much a value of 1 is, in seconds, bytes or wholes: 0.001 for milliseconds, 0.01 for percent. */
  size: number;
  perSecond?: boolean;
  /** Whether it was divided or scaled, which can make a share of it: `used_bytes / 8e9`. */
  isScaled?: boolean;
  /** Whether it is 0 or 1, so that its mean is a ratio and its sum a count. */
  isBoolean?: boolean;
  /** The metric or field that an `other` comes from. */
  name?: string;
}

/** An operand: a constant, an amount in some unit, or something unknown. */
export type Quantity = number | Unit | undefined;

export const COUNT: Unit = { kind: 'count', size: 1 };
export const RATIO: Unit = { kind: 'ratio', size: 1 };
export const PERCENT: Unit = { kind: 'ratio', size: 0.01 };
export const BOOLEAN: Unit = { ...RATIO, isBoolean: true };
export const time = (size: number): Unit => ({ kind: 'time', size });
export const data = (size: number): Unit => ({ kind: 'data', size });

const CAPACITY = /(^|_)(max|limits?|total|capacity|quota|desired|allocatable|replicas)(_|$)/i;

export const isClose = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-6;

export const unitIn = (quantity: Quantity): Unit | undefined =>
  typeof quantity === 'number' ? undefined : quantity;

/** Seconds spent in each second, such as a CPU's, are a share of the time. */
export const asRatio = (unit: Unit): Unit =>
  unit.kind === 'time' && unit.perSecond ? { kind: 'ratio', size: unit.size } : unit;

export function calculate(operator: string, left: Quantity, right: Quantity): Quantity {
  if (operator === '*') return product(left, right);
  if (operator === '/') return quotient(left, right);
  if (typeof left === 'number' && typeof right === 'number') {
    if (operator === '^') return left ** right;
    if (operator === '+') return left + right;
    return operator === '-' ? left - right : undefined;
  }
  if (operator !== '+' && operator !== '-') return undefined;
  if (typeof left === 'number') return shifted(unitIn(right), left);
  return typeof right === 'number' ? shifted(left, right) : either(left, right);
}

/** A value that comes from one of two places. A constant only fills a gap in the other. */
export function either(left: Quantity, right: Quantity): Quantity {
  if (typeof left === 'number') return unitIn(right);
  if (typeof right === 'number') return left;
  if (!left || !right || !areAlike(left, right) || !isClose(left.size, right.size)) {
    return undefined;
  }
  return { ...left, isScaled: Boolean(left.isScaled) || right.isScaled };
}

export function total(quantity: Quantity): Quantity {
  const unit = unitIn(quantity);
  if (quantity === 0) return 0;
  return unit?.isBoolean ? COUNT : unit;
}

export function mean(quantity: Quantity): Quantity {
  return unitIn(quantity)?.isBoolean ? RATIO : quantity;
}

const areAlike = (a: Unit, b: Unit): boolean =>
  a.kind === b.kind && !a.perSecond === !b.perSecond && a.name === b.name;

function scaled(unit: Unit, factor: number): Unit {
  return { ...unit, size: unit.size / Math.abs(factor), isScaled: true, isBoolean: false };
}

function product(left: Quantity, right: Quantity): Quantity {
  if (left === 0 || right === 0) return 0;
  if (left === undefined || right === undefined) return undefined;
  if (typeof left === 'number') {
    return typeof right === 'number' ? left * right : scaled(right, left);
  }
  if (typeof right === 'number') return scaled(left, right);
  if (right.isBoolean) return left;
  return left.isBoolean ? right : undefined;
}

function quotient(left: Quantity, right: Quantity): Quantity {
  if (left === undefined || !right) return undefined;
  if (typeof left === 'number') return typeof right === 'number' ? left / right : undefined;
  // A small divisor is a target, not a change of unit: `error_ratio / 0.01` is a burn rate.
  if (typeof right === 'number') return right > 1 ? scaled(left, 1 / right) : undefined;
  const size = left.size / right.size;
  if (areAlike(left, right) || isShareOfCapacity(left, right)) return { kind: 'ratio', size };
  if (right.kind !== 'count' || left.kind === 'other' || left.kind === 'count') return undefined;
  if (right.perSecond && !left.perSecond) return undefined;
  return { kind: left.kind, size, perSecond: left.perSecond && !right.perSecond, isScaled: true };
}

function isShareOfCapacity(part: Unit, whole: Unit): boolean {
  const isUnnamed = ({ kind, perSecond }: Unit): boolean => kind === 'other' && !perSecond;
  return isUnnamed(part) && isUnnamed(whole) && CAPACITY.test(whole.name ?? '');
}

/** `1 - x` and `100 - x` keep a share's unit only where the constant is the whole. */
function shifted(unit: Unit | undefined, constant: number): Unit | undefined {
  if (!unit || constant === 0 || asRatio(unit).kind !== 'ratio') return unit;
  return isClose(constant * unit.size, 1) ? unit : undefined;
}

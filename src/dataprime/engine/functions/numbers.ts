import { fromBigint, type Value } from '../values.js';

const isRadix = (radix: number): boolean => Number.isInteger(radix) && radix >= 2 && radix <= 36;

/** Moves the decimal point without the error of multiplying, so that 1.005 rounds to 1.01. */
function shifted(number: number, places: number): number {
  const [digits, exponent] = number.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + Math.trunc(places)}`);
}

function fromBase(text: string, radix: number): Value {
  const digits = [...text.replace(/^-/, '')].map((digit) => parseInt(digit, radix));
  if (!isRadix(radix) || digits.length === 0 || digits.length > 128 || digits.some(Number.isNaN)) {
    return null;
  }
  return fromBigint(
    digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n) *
      (text.startsWith('-') ? -1n : 1n),
  );
}

export const NUMBER_FUNCTIONS = {
  abs: Math.abs,
  ceil: Math.ceil,
  e: () => Math.E,
  floor: Math.floor,
  fromBase,
  ln: Math.log,
  log: (base: number, number: number) =>
    base === 10 ? Math.log10(number) : Math.log2(number) / Math.log2(base),
  log2: Math.log2,
  max: Math.max,
  min: Math.min,
  mod: (number: number, divisor: number) => number % divisor,
  pi: () => Math.PI,
  power: Math.pow,
  random: Math.random,
  randomInt: (bound: number) => (bound >= 1 ? Math.floor(Math.random() * bound) : null),
  round: (number: number, digits = 0) =>
    Math.sign(number) * shifted(Math.round(shifted(Math.abs(number), digits)), -digits) + 0,
  sqrt: Math.sqrt,
  sum: (...numbers: number[]) => numbers.reduce((a, b) => a + b),
  toBase: (number: number, radix: number) =>
    isRadix(radix) ? BigInt(Math.trunc(number)).toString(radix) : null,
};

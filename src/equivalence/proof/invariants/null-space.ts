import { abs, gcd, inverse, mod } from "../../../algebra/integers.js";

// Linear dependencies between columns of integers, by Gaussian elimination modulo a prime.

/** Below 2^26, so that the product of two residues is exact as a double. */
const PRIME = 67_108_859;
/** A fraction with both parts up to √(PRIME / 2) is the only such one with its residue. */
const MOST_PART = 5792;

export type Column = Float64Array;

export const columnOf = (values: readonly bigint[]): Column =>
  Float64Array.from(values, (value) => Number(mod(value, BigInt(PRIME))));

const reduced = (value: number): number => value - Math.floor(value / PRIME) * PRIME;

export const productOf = (one: Column, other: Column): Column =>
  one.map((value, at) => reduced(value * other[at]));

/** `target += factor * source` */
function addMultiple(target: Column, factor: number, source: Column): void {
  for (let at = 0; at < source.length; at++) target[at] = reduced(target[at] + factor * source[at]);
}

/** Independent columns, in echelon form. */
export class Basis {
  /** `sources` says how `column`, which is 1 at `pivot`, is made of the columns that were added. */
  private readonly rows: { pivot: number; column: Column; sources: Column }[] = [];

  /**
   * Adds a column if it is independent, and returns undefined. Otherwise it returns the factors with which the
   * columns so far and this one sum to 0.
   */
  add(given: Column): Column | undefined {
    const column = given.slice();
    const sources = new Float64Array(this.rows.length + 1).fill(1, -1);
    for (const row of this.rows) {
      if (column[row.pivot] === 0) continue;
      const factor = PRIME - column[row.pivot];
      addMultiple(column, factor, row.column);
      addMultiple(sources, factor, row.sources);
    }
    const pivot = column.findIndex((value) => value !== 0);
    if (pivot < 0) return sources;
    const scale = Number(inverse(BigInt(column[pivot]), BigInt(PRIME)));
    const scaled = (values: Column): Column => values.map((value) => reduced(value * scale));
    this.rows.push({ pivot, column: scaled(column), sources: scaled(sources) });
    return undefined;
  }
}

/** Rational reconstruction: Euclid's extended algorithm, stopped halfway. */
function fractionOf(residue: number): readonly [bigint, bigint] | undefined {
  let [rest, next, factor, nextFactor] = [PRIME, residue, 0, 1];
  while (next > MOST_PART) {
    const quotient = Math.floor(rest / next);
    [rest, next] = [next, rest - quotient * next];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  if (Math.abs(nextFactor) > MOST_PART) return undefined;
  return [BigInt(next * Math.sign(nextFactor)), BigInt(Math.abs(nextFactor))];
}

/** The smallest integers in the ratios of these residues, if each is that of a small fraction. */
export function smallIntegersFor(residues: readonly number[]): bigint[] | undefined {
  const fractions = residues.map(fractionOf);
  if (!fractions.every((fraction) => fraction !== undefined)) return undefined;
  const common = fractions.reduce((multiple, [, below]) => (multiple * below) / gcd(multiple, below), 1n);
  const integers = fractions.map(([above, below]) => (above * common) / below);
  return integers.every((value) => abs(value) <= MOST_PART) ? integers : undefined;
}

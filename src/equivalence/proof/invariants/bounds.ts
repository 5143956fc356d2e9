import { constantValue } from "../../../algebra/constant-value.js";
import { gcd } from "../../../algebra/integers.js";
import { linearOf } from "../../../algebra/linear.js";
import type { Arithmetic, Condition } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { entryName } from "../entry-values.js";
import { comparedWithZero, type LoopSubject } from "./subject.js";

// Bounds and remainders that the samples show, of variables and of their sums and differences.

const MOST_TO_PAIR = 7;
const MOST_VARIABLES = 16;
/** The least value counts as a bound if one entry to the loop in so many comes to it. */
const SHARE_AT_BOUND = 12;
const MOST_MODULUS = 1000n;

/** `x`, `x - x₀`, `x - y` and `x + y`, for each `x` that the loop writes. */
export function formsOf({ numbers, written }: LoopSubject): Arithmetic[] {
  const names = numbers.slice(0, MOST_VARIABLES);
  return names.flatMap((name, at) => {
    if (!written.has(name)) return [];
    const others = names.filter(
      (other, index) => names.length <= MOST_TO_PAIR && (index > at || !written.has(other)),
    );
    return [
      build.variable(name),
      build.binary("-", name, entryName(name)),
      ...others.flatMap((other) => [build.binary("-", name, other), build.binary("+", name, other)]),
    ];
  });
}

export const atLeast = (form: Arithmetic, bound: bigint): Condition =>
  comparedWithZero("<=", linearOf(build.binary("-", bound, form)));

export function fromBounds(subject: LoopSubject): Condition[] {
  const { samples } = subject;
  const entries = new Set(samples.map(({ entry }) => entry)).size;

  function lowerBounds(form: Arithmetic, values: readonly bigint[]): Condition[] {
    const least = values.reduce((low, value) => (value < low ? value : low));
    const reaching = new Set(samples.filter((_, at) => values[at] === least).map(({ entry }) => entry));
    const isBound = reaching.size * SHARE_AT_BOUND >= entries || (least >= -1n && least <= 2n);
    const bounds = [...(isBound ? [least] : []), ...[1n, 0n].filter((bound) => bound < least)];
    return bounds.map((bound) => atLeast(form, bound));
  }

  function remainder(form: Arithmetic, values: readonly bigint[]): Condition[] {
    const modulus = values.reduce((common, value) => gcd(common, value - values[0]), 0n);
    if (modulus < 2n || modulus > MOST_MODULUS) return [];
    const rest = values[0] % modulus;
    const multiple = rest === 0n ? form : build.binary("-", form, rest);
    return [build.comparison("=", build.binary("%", multiple, modulus), 0)];
  }

  return formsOf(subject).flatMap((form) => {
    const values = samples.map((sample) => constantValue(form, sample.values));
    if (values.length === 0 || !values.every((value) => value !== undefined)) return [];
    const negated = values.map((value) => -value);
    return [
      ...lowerBounds(form, values),
      ...lowerBounds(build.negate(form), negated),
      ...remainder(form, values),
    ];
  });
}

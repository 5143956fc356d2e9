import { abs, isSmall, mod } from "../algebra/integers.js";
import { type Domain, NEGATIVE, POSITIVE, type Sign, ZERO } from "./domain.js";

/** An integer, or ±Infinity. JavaScript compares the two kinds exactly. */
export type Bound = bigint | number;

export interface Interval {
  readonly low: Bound;
  readonly high: Bound;
}

const TOP: Interval = { low: -Infinity, high: Infinity };

const min = (a: Bound, b: Bound): Bound => (a < b ? a : b);
const max = (a: Bound, b: Bound): Bound => (a > b ? a : b);
const plus = (a: Bound, b: Bound): Bound => (typeof a === "number" ? a : typeof b === "number" ? b : a + b);
const infinity = (a: Bound, b: Bound): Bound => (a < 0 === b < 0 ? Infinity : -Infinity);

function times(a: Bound, b: Bound): Bound {
  if (a === 0n || b === 0n) return 0n;
  return typeof a === "bigint" && typeof b === "bigint" ? a * b : infinity(a, b);
}

function over(a: Bound, b: Bound): Bound {
  return typeof b === "number" ? 0n : typeof a === "bigint" ? a / b : infinity(a, b);
}

/** Division that rounds down. The divisor is positive. */
const floor = (a: Bound, b: bigint): Bound => (typeof a === "bigint" ? (a - mod(a, b)) / b : a);

/** A bound that is too large to keep becomes infinite. */
function between(low: Bound, high: Bound): Interval {
  return {
    low: typeof low === "bigint" && isSmall(low) ? low : -Infinity,
    high: typeof high === "bigint" && isSmall(high) ? high : Infinity,
  };
}

/** For an operator that is monotone in each operand, the extremes are at the corners. */
function corners(operator: (a: Bound, b: Bound) => Bound, left: Interval, right: Interval): Interval {
  const [a, b] = [operator(left.low, right.low), operator(left.low, right.high)];
  const [c, d] = [operator(left.high, right.low), operator(left.high, right.high)];
  return between(min(min(a, b), min(c, d)), max(max(a, b), max(c, d)));
}

const includes = (whole: Interval, part: Interval): boolean =>
  whole.low <= part.low && part.high <= whole.high;
const negate = ({ low, high }: Interval): Interval => ({ low: -high, high: -low });

function join(left: Interval, right: Interval): Interval {
  return { low: min(left.low, right.low), high: max(left.high, right.high) };
}

function meet(left: Interval, right: Interval): Interval | null {
  if (includes(right, left)) return left;
  return nonEmpty(max(left.low, right.low), min(left.high, right.high));
}

function withSign(value: Interval, sign: Sign): Interval | null {
  let { low, high } = value;
  if (!(sign & NEGATIVE) && low < 0n) low = 0n;
  if (!(sign & POSITIVE) && high > 0n) high = 0n;
  if (!(sign & ZERO) && low === 0n) low = 1n;
  if (!(sign & ZERO) && high === 0n) high = -1n;
  return low > high ? null : low === value.low && high === value.high ? value : { low, high };
}

/** Joins what `part` gives for the negative divisors and for the positive ones. */
function byDivisors(divisor: Interval, part: (divisors: Interval) => Interval): Interval | null {
  const [negative, positive] = [withSign(divisor, NEGATIVE), withSign(divisor, POSITIVE)];
  if (negative && positive) return join(part(negative), part(positive));
  return negative ? part(negative) : positive && part(positive);
}

/** A remainder has the sign of its dividend, is no larger, and is smaller than the divisor. */
function remainder(left: Interval, divisors: Interval): Interval {
  const { low, high } = divisors.low < 0n ? negate(divisors) : divisors;
  const quotient = corners(over, left, { low, high });
  if (quotient.low === quotient.high && (quotient.low === 0n || low === high)) {
    const taken = -times(quotient.low, low);
    return between(plus(left.low, taken), plus(left.high, taken));
  }
  const largest = plus(high, -1n);
  return { low: max(min(left.low, 0n), -largest), high: min(max(left.high, 0n), largest) };
}

function solve(operator: "*" | "/" | "%", constant: bigint, result: Interval): Interval | null {
  if (operator === "%") {
    return { low: result.low > 0n ? result.low : -Infinity, high: result.high < 0n ? result.high : Infinity };
  }
  const size = abs(constant);
  const { low, high } = constant < 0n ? negate(result) : result;
  if (operator === "*") return nonEmpty(-floor(-low, size), floor(high, size));
  return between(
    plus(times(low, size), low > 0n ? 0n : 1n - size),
    plus(times(high, size), high < 0n ? 0n : size - 1n),
  );
}

const nonEmpty = (low: Bound, high: Bound): Interval | null => (low <= high ? { low, high } : null);

const showBound = (bound: Bound): string =>
  typeof bound === "bigint" ? `${bound}` : bound < 0 ? "-∞" : "+∞";

/** The integers from `low` to `high`. Widening sends a bound that moved to ∞; narrowing takes only ∞ back. */
export const interval: Required<Omit<Domain<Interval>, "resultOf">> = {
  top: TOP,
  of: (integer) => between(integer, integer),
  has: ({ low, high }, integer) => low <= integer && integer <= high,
  includes,
  join,
  meet,
  widen: (previous, next) => ({
    low: next.low < previous.low ? -Infinity : previous.low,
    high: next.high > previous.high ? Infinity : previous.high,
  }),
  narrow: (previous, next) =>
    nonEmpty(
      previous.low === -Infinity ? next.low : previous.low,
      previous.high === Infinity ? next.high : previous.high,
    ) ?? previous,

  negate,
  add: (left, right) => between(plus(left.low, right.low), plus(left.high, right.high)),
  multiply: (left, right) => corners(times, left, right),
  divide: (left, right) => byDivisors(right, (divisors) => corners(over, left, divisors)),
  remainder: (left, right) => byDivisors(right, (divisors) => remainder(left, divisors)),

  withSign,
  solve,
  show: ({ low, high }) => `[${showBound(low)},${showBound(high)}]`,
  read(text) {
    const [isInterval, low, high] = /^\[(?:-∞|(-?\d+)),(?:\+∞|\+?(-?\d+))\]$/.exec(text) ?? [];
    return (
      (isInterval && nonEmpty(low ? BigInt(low) : -Infinity, high ? BigInt(high) : Infinity)) || undefined
    );
  },
};

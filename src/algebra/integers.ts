import { fitsIn } from "../interpreter/arithmetic.js";

// Number theory that bigint lacks.

/** A larger number counts as unknown, so that repeated squaring cannot stall an analysis. */
export const isSmall: (integer: bigint) => boolean = fitsIn(1024);

export const abs = (integer: bigint): bigint => (integer < 0n ? -integer : integer);

/** The remainder that is never negative. The modulus is positive. */
export function mod(integer: bigint, modulus: bigint): bigint {
  const remainder = integer % modulus;
  return remainder < 0n ? remainder + modulus : remainder;
}

export function gcd(first: bigint, second: bigint): bigint {
  let one = abs(first);
  for (let other = abs(second); other !== 0n; ) {
    const remainder = one % other;
    one = other;
    other = remainder;
  }
  return one;
}

/** The `x` with `integer * x ≡ 1`, by Euclid's extended algorithm. The two must be coprime. */
export function inverse(integer: bigint, modulus: bigint): bigint {
  let [rest, nextRest, factor, nextFactor] = [mod(integer, modulus), modulus, 1n, 0n];
  while (nextRest !== 0n) {
    const quotient = rest / nextRest;
    [rest, nextRest] = [nextRest, rest - quotient * nextRest];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return mod(factor, modulus);
}

import { abs, gcd, inverse, isSmall, mod } from "../algebra/integers.js";
import { type Domain, signOf, ZERO } from "./domain.js";

/** The integers `modulus * k + residue`. Modulus 0 gives a single integer; otherwise 0 ≤ residue < modulus. */
export interface Congruence {
  readonly modulus: bigint;
  readonly residue: bigint;
}

const TOP: Congruence = { modulus: 1n, residue: 0n };

function congruent(modulus: bigint, residue: bigint): Congruence {
  if (modulus === 1n || !isSmall(modulus === 0n ? residue : modulus)) return TOP;
  return { modulus, residue: modulus === 0n ? residue : mod(residue, modulus) };
}

const divides = (divisor: bigint, integer: bigint): boolean =>
  divisor === 0n ? integer === 0n : integer % divisor === 0n;
const has = ({ modulus, residue }: Congruence, integer: bigint): boolean =>
  divides(modulus, integer - residue);
const includes = (whole: Congruence, part: Congruence): boolean =>
  whole === TOP || (divides(whole.modulus, part.modulus) && has(whole, part.residue));
const isZero = ({ modulus, residue }: Congruence): boolean => modulus === 0n && residue === 0n;

/** The `x` for which `factor * x` is in `product`. */
function quotients(factor: bigint, { modulus, residue }: Congruence): Congruence | null {
  const common = gcd(factor, modulus);
  if (residue % common !== 0n) return null;
  if (modulus === 0n) return congruent(0n, residue / factor);
  return congruent(modulus / common, (residue / common) * inverse(factor / common, modulus / common));
}

/** The Chinese remainder theorem: find the `k` for which `left.modulus * k + left.residue` is in `right`. */
function meet(left: Congruence, right: Congruence): Congruence | null {
  if (includes(right, left)) return left;
  if (includes(left, right)) return right;
  if (left.modulus === 0n || right.modulus === 0n) return null;
  const k = quotients(left.modulus, congruent(right.modulus, right.residue - left.residue));
  if (k === null) return null;
  const modulus = left.modulus * k.modulus;
  return isSmall(modulus) ? congruent(modulus, left.modulus * k.residue + left.residue) : left;
}

/** Granger's arithmetical congruences. A modulus can only shrink to a divisor, so no widening is needed. */
export const congruence: Domain<Congruence> = {
  top: TOP,
  of: (integer) => congruent(0n, integer),
  has,
  includes,
  join: (a, b) =>
    a === TOP ? a : congruent(gcd(gcd(a.modulus, b.modulus), a.residue - b.residue), a.residue),
  meet,

  negate: ({ modulus, residue }) => congruent(modulus, -residue),
  add: (a, b) => (a === TOP || b === TOP ? TOP : congruent(gcd(a.modulus, b.modulus), a.residue + b.residue)),
  multiply: (a, b) =>
    congruent(gcd(a.modulus * gcd(b.modulus, b.residue), a.residue * b.modulus), a.residue * b.residue),
  divide(left, right) {
    if (right.modulus !== 0n) return TOP;
    if (isZero(right)) return null;
    const divisor = right.residue;
    const isExact = left.modulus % divisor === 0n && left.residue % divisor === 0n;
    return isExact || left.modulus === 0n
      ? congruent(abs(left.modulus / divisor), left.residue / divisor)
      : TOP;
  },
  /** `a % b` differs from `a` by a multiple of `b`. */
  remainder(left, right) {
    if (isZero(right)) return null;
    if (left.modulus === 0n && right.modulus === 0n) return congruent(0n, left.residue % right.residue);
    return congruent(gcd(left.modulus, gcd(right.modulus, right.residue)), left.residue);
  },

  withSign(value, sign) {
    if (value.modulus === 0n) return signOf(value.residue) & sign ? value : null;
    return sign === ZERO ? meet(value, congruent(0n, 0n)) : value;
  },
  solve(operator, constant, result) {
    if (operator === "*") return quotients(constant, result);
    return operator === "%" ? congruent(gcd(result.modulus, constant), result.residue) : TOP;
  },
  show: ({ modulus, residue }) => (modulus === 0n ? `${residue}` : `${residue} mod ${modulus}`),
};

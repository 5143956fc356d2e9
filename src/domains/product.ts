import { isSmall, mod } from "../algebra/integers.js";
import { type Congruence, congruence } from "./congruence.js";
import { ANY_SIGN, type Domain, NEGATIVE, NON_ZERO, POSITIVE, type Sign, signOf, ZERO } from "./domain.js";
import { type Interval, interval } from "./interval.js";
import { sign } from "./sign.js";

/** The integers that have this sign, lie in this interval and satisfy this congruence. */
export interface ProductValue {
  readonly sign: Sign;
  readonly interval: Interval;
  readonly congruence: Congruence;
}

const TOP: ProductValue = { sign: ANY_SIGN, interval: interval.top, congruence: congruence.top };
const ODD = congruence.join(congruence.of(-1n), congruence.of(1n));

function of(integer: bigint): ProductValue {
  if (!isSmall(integer)) return reduced(signOf(integer), interval.top, congruence.top) as ProductValue;
  return { sign: signOf(integer), interval: interval.of(integer), congruence: congruence.of(integer) };
}

/** The only member, if there is only one. */
export const constantOf = ({ congruence }: ProductValue): bigint | undefined =>
  congruence.modulus === 0n ? congruence.residue : undefined;

/**
 * The reduction: each bound moves inward to the nearest integer that the sign and the congruence allow, and the
 * signs are cut down to those within the bounds.
 */
function reduced(
  signs: Sign | null,
  range: Interval | null,
  residues: Congruence | null,
): ProductValue | null {
  const bounds = signs && range && interval.withSign(range, signs);
  if (!signs || !bounds || !residues) return null;
  const { modulus, residue } = residues;
  if (modulus === 0n) return interval.has(bounds, residue) && sign.has(signs, residue) ? of(residue) : null;
  let { low, high } = bounds;
  if (modulus > 1n) {
    if (typeof low === "bigint") low += mod(residue - low, modulus);
    if (typeof high === "bigint") high -= mod(high - residue, modulus);
    if (low === 0n && !(signs & ZERO)) low += modulus;
    if (high === 0n && !(signs & ZERO)) high -= modulus;
  }
  if (low >= high) return low === high ? of(low as bigint) : null;
  const hasZero = low <= 0n && high >= 0n && residue === 0n;
  const possibleSigns =
    signs & ((low < 0n ? NEGATIVE : 0) | (hasZero ? ZERO : 0) | (high > 0n ? POSITIVE : 0));
  if (possibleSigns === ANY_SIGN && modulus === 1n && low === -Infinity && high === Infinity) return TOP;
  return {
    sign: possibleSigns,
    interval: low === bounds.low && high === bounds.high ? bounds : { low, high },
    congruence: possibleSigns === NON_ZERO && low === -1n && high === 1n ? ODD : residues,
  };
}

/** An operation that each of the three domains does for itself. */
function componentwise(name: "join" | "meet" | "add" | "multiply" | "divide" | "remainder") {
  const [onSigns, onIntervals, onCongruences] = [sign[name], interval[name], congruence[name]];
  return (left: ProductValue, right: ProductValue): ProductValue | null =>
    reduced(
      onSigns(left.sign, right.sign),
      onIntervals(left.interval, right.interval),
      onCongruences(left.congruence, right.congruence),
    );
}

type TotalOperation = (left: ProductValue, right: ProductValue) => ProductValue;
const [join, add, multiply] = [
  componentwise("join"),
  componentwise("add"),
  componentwise("multiply"),
] as TotalOperation[];
const meet = componentwise("meet");

const includes = (whole: ProductValue, part: ProductValue): boolean =>
  whole === part ||
  (sign.includes(whole.sign, part.sign) &&
    interval.includes(whole.interval, part.interval) &&
    congruence.includes(whole.congruence, part.congruence));

/** The part of a value that lies in an interval. */
export function within(value: ProductValue, range: Interval): ProductValue | null {
  if (interval.includes(range, value.interval)) return value;
  return reduced(value.sign, interval.meet(value.interval, range), value.congruence);
}

/** In words, as what follows "x is". */
function show(value: ProductValue): string {
  const { modulus, residue } = value.congruence;
  if (modulus === 0n) return `${residue}`;
  const parts: string[] = [];
  if (!interval.includes(value.interval, interval.top)) parts.push(`in ${interval.show(value.interval)}`);
  if (modulus === 2n) parts.push(residue === 0n ? "even" : "odd");
  if (modulus > 2n) parts.push(`${residue === 0n ? "" : `${residue} more than `}a multiple of ${modulus}`);
  if (value.sign === NON_ZERO && residue === 0n) parts.push("not 0");
  return parts.join(" and ") || "any integer";
}

/** The reduced product of signs, intervals and congruences. */
export const product: Domain<ProductValue> & { widen: TotalOperation } = {
  top: TOP,
  of,
  has: (value, integer) =>
    sign.has(value.sign, integer) &&
    interval.has(value.interval, integer) &&
    congruence.has(value.congruence, integer),
  includes,
  join: (left, right) => (includes(left, right) ? left : includes(right, left) ? right : join(left, right)),
  meet: (left, right) => (includes(right, left) ? left : includes(left, right) ? right : meet(left, right)),
  widen: (previous, next) =>
    reduced(
      sign.join(previous.sign, next.sign),
      interval.widen(previous.interval, next.interval),
      congruence.join(previous.congruence, next.congruence),
    ) as ProductValue,

  negate: (value) =>
    value === TOP
      ? TOP
      : {
          sign: sign.negate(value.sign),
          interval: interval.negate(value.interval),
          congruence: congruence.negate(value.congruence),
        },
  add: (left, right) =>
    left === TOP || right.sign === ZERO
      ? left
      : right === TOP || left.sign === ZERO
        ? right
        : add(left, right),
  multiply,
  divide: componentwise("divide"),
  remainder: componentwise("remainder"),

  withSign: (value, wanted) =>
    sign.includes(wanted, value.sign)
      ? value
      : reduced(value.sign & wanted, value.interval, value.congruence),
  solve: (operator, constant, result) =>
    reduced(
      sign.solve(operator, constant, result.sign),
      interval.solve(operator, constant, result.interval),
      congruence.solve(operator, constant, result.congruence),
    ),
  show,
};

/** A set of signs, one bit for each. */
export type Sign = number;

export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
export const NON_ZERO = NEGATIVE | POSITIVE;
export const ANY_SIGN = NEGATIVE | ZERO | POSITIVE;

export const signOf = (integer: bigint): Sign => (integer < 0n ? NEGATIVE : integer > 0n ? POSITIVE : ZERO);

/**
 * Abstract integers. Each `V` stands for a set of integers that is not empty, and `null` for the empty
 * one. An operation is sound if its result holds all that the real one gives on members of its operands.
 */
export interface Domain<V> {
  readonly top: V;
  of(integer: bigint): V;
  has(value: V, integer: bigint): boolean;
  /** The order: whether all of `part` is in `whole`. */
  includes(whole: V, part: V): boolean;
  join(left: V, right: V): V;
  meet(left: V, right: V): V | null;
  /** Only a domain with infinite ascending chains has `widen` and `narrow`. */
  widen?(previous: V, next: V): V;
  narrow?(previous: V, next: V): V;

  negate(value: V): V;
  add(left: V, right: V): V;
  multiply(left: V, right: V): V;
  /** `divide` and `remainder` truncate toward zero, and ignore the runs in which the divisor is 0. */
  divide(left: V, right: V): V | null;
  remainder(left: V, right: V): V | null;

  /** The members that have one of these signs. */
  withSign(value: V, sign: Sign): V | null;
  /** Runs an operator backward: the `x` for which `x operator constant` is in `result`. The constant is not 0. */
  solve(operator: "*" | "/" | "%", constant: bigint, result: V): V | null;
  /** What a call of a function gives; `null` if it never returns. Default: `top`. */
  resultOf?(callee: string): V | null;
  show(value: V): string;
  /** The opposite of `show`. */
  read?(text: string): V | undefined;
}

import { ANY_SIGN, type Domain, NEGATIVE, NON_ZERO, POSITIVE, type Sign, signOf, ZERO } from "./domain.js";

const SINGLE = [NEGATIVE, ZERO, POSITIVE];

/** Extends a rule for single signs to sets of them, as a table. */
function lifted(rule: (left: Sign, right: Sign) => Sign): (left: Sign, right: Sign) => Sign {
  const table = new Uint8Array(64);
  for (const at of table.keys()) {
    for (const left of SINGLE) {
      for (const right of SINGLE) if ((at >> 3) & left && at & right) table[at] |= rule(left, right);
    }
  }
  return (left, right) => table[(left << 3) | right];
}

const sum = lifted((a, b) => (a === ZERO ? b : b === ZERO || a === b ? a : ANY_SIGN));
const product = lifted((a, b) => (a === ZERO || b === ZERO ? ZERO : a === b ? POSITIVE : NEGATIVE));

const NAMES = ["⊥", "-", "0", "≤0", "+", "≠0", "≥0", "⊤"];

/** All eight sets of signs, so that "not 0" can be expressed. */
export const sign: Domain<Sign> = {
  top: ANY_SIGN,
  of: signOf,
  has: (value, integer) => (value & signOf(integer)) !== 0,
  includes: (whole, part) => (whole | part) === whole,
  join: (left, right) => left | right,
  meet: (left, right) => left & right || null,

  negate: (value) => product(value, NEGATIVE),
  add: sum,
  multiply: product,
  divide: (left, right) => (right === ZERO ? null : product(left, right & NON_ZERO) | ZERO),
  remainder: (left, right) => (right === ZERO ? null : left | ZERO),

  withSign: (value, wanted) => value & wanted || null,
  solve(operator, constant, result) {
    if (operator !== "*" && result & ZERO) return ANY_SIGN;
    return operator === "%" ? result : product(result, signOf(constant));
  },
  show: (value) => NAMES[value],
  read: (text) => (NAMES.indexOf(text) > 0 ? NAMES.indexOf(text) : undefined),
};

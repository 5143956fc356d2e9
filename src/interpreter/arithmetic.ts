import { memoized } from "../collections/memoized.js";
import type { Binary, Comparison } from "../syntax/ast.js";

// The meaning of the operators. The interpreter and constant folding both use this and nothing else.

/** `/` truncates toward zero and `%` takes the dividend's sign. Undefined for a division by zero. */
export function calculate(operator: Binary["operator"], left: bigint, right: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return right === 0n ? undefined : left / right;
    case "%":
      return right === 0n ? undefined : left % right;
  }
}

export function compare(operator: Comparison["operator"], left: bigint, right: bigint): boolean {
  switch (operator) {
    case "=":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
      return left < right;
    case "<=":
      return left <= right;
    case ">":
      return left > right;
    case ">=":
      return left >= right;
  }
}

/** Tests whether an integer's magnitude fits in so many bits. */
export const fitsIn: (bits: number) => (value: bigint) => boolean = memoized((bits: number) => {
  const above = 1n << BigInt(bits);
  const below = -above;
  // Most integers fit in a machine word, which is the quicker test.
  return (value) => (bits >= 64 && BigInt.asIntN(64, value) === value) || (value < above && value > below);
});

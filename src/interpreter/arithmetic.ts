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
export function fitsIn(bits: number): (value: bigint) => boolean {
  const above = 1n << BigInt(bits);
  const below = -above;
  return (value) => value < above && value > below;
}

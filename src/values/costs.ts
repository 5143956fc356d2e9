import type { Budget } from "../dataflow/budget.js";
import type { Domain } from "../domains/domain.js";
import { product, type Value } from "../domains/product.js";

// What the operations of the value analysis cost, in the units of its budget.

const LARGE_MODULUS = 2n ** 62n;

/** An operation on a value. Euclid's algorithm makes large moduli dear. */
export const costOfValue = ({ congruence }: Value): number => (congruence.modulus > LARGE_MODULUS ? 40 : 1);

/** The product domain, paying for each operation on two values. */
export function chargedTo(budget: Budget): Domain<Value> {
  const charged =
    <Result>(operation: (left: Value, right: Value) => Result) =>
    (left: Value, right: Value): Result => {
      budget.spend(Math.max(costOfValue(left), costOfValue(right)));
      return operation(left, right);
    };
  return {
    ...product,
    includes: charged(product.includes),
    add: charged(product.add),
    multiply: charged(product.multiply),
    divide: charged(product.divide),
    remainder: charged(product.remainder),
  };
}

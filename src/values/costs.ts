import type { Budget } from "../dataflow/budget.js";
import type { Domain } from "../domains/domain.js";
import { type ProductValue, product } from "../domains/product.js";

// What the operations of the value analysis cost, in the units of its budget.

const LARGE_MODULUS = 2n ** 62n;

/** The cost of one operation on a value. Euclid's algorithm makes it high for a large modulus. */
export const costOfValue = ({ congruence }: ProductValue): number =>
  congruence.modulus > LARGE_MODULUS ? 40 : 1;

/** The product domain, paying for each operation on two values. */
export function chargedTo(budget: Budget): Domain<ProductValue> {
  const charged =
    <Result>(operation: (left: ProductValue, right: ProductValue) => Result) =>
    (left: ProductValue, right: ProductValue): Result => {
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

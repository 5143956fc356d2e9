import {
  combination,
  factorOf,
  isSameLinear,
  type Linear,
  mentions,
  substituted,
} from "../algebra/linear.js";
import { type ProductValue, product } from "./product.js";

/** That a sum has a value in `value`. It keeps what a test or an assignment showed, if no other domain can. */
export interface Constraint {
  readonly form: Linear;
  readonly value: ProductValue;
}

/** Oldest first. Only the latest few are kept. */
export type Constraints = readonly Constraint[];

const MOST_CONSTRAINTS = 10;
const MOST_TERMS = 4;

/** A sum with a choice in it has no value that could be asked about later. */
const isWorthKeeping = ({ terms }: Linear): boolean =>
  terms.length <= MOST_TERMS && terms.every(({ atom }) => atom.isPure);

export function withConstraint(constraints: Constraints, added: Constraint): Constraints {
  if (!isWorthKeeping(added.form)) return constraints;
  const others = constraints.filter(({ form }) => !isSameLinear(form, added.form));
  return [...others.slice(1 - MOST_CONSTRAINTS), added];
}

/**
 * The constraints that still hold after `name` is assigned. Those that mention it are dropped, unless `old`
 * gives its old value in terms of the new state, and can be substituted for it.
 */
export function afterChange(constraints: Constraints, name: string, old: Linear | undefined): Constraints {
  if (!constraints.some(({ form }) => mentions(form, name))) return constraints;
  return constraints.flatMap((constraint) => {
    if (!mentions(constraint.form, name)) return [constraint];
    const form = old && substituted(constraint.form, name, old);
    return form && form.terms.length > 0 && isWorthKeeping(form) ? [{ form, value: constraint.value }] : [];
  });
}

const valueIn = (constraints: Constraints, wanted: Linear): ProductValue | undefined =>
  constraints.find(({ form }) => form === wanted || isSameLinear(form, wanted))?.value;

/** The sums that both sides constrain, with their values put together by `both`. */
export function combineConstraints(
  left: Constraints,
  right: Constraints,
  both: (a: ProductValue, b: ProductValue) => ProductValue,
): Constraints {
  if (left === right) return left;
  return left.flatMap((constraint) => {
    const other = valueIn(right, constraint.form);
    if (other === undefined) return [];
    if (product.includes(constraint.value, other)) return [constraint];
    const value = both(constraint.value, other);
    return value === product.top ? [] : [{ form: constraint.form, value }];
  });
}

export function areImplied(constraints: Constraints, by: Constraints): boolean {
  return (
    constraints === by ||
    constraints.every(({ form, value }) => product.includes(value, valueIn(by, form) ?? product.top))
  );
}

/**
 * What a constraint `g ∈ V` says about a sum `f`. If an atom has the factor `a` in `f` and `b` in `g`,
 * then `b·f = a·g + rest`, where `rest` lacks that atom and `evaluate` may know more about it.
 */
export function impliedValue(
  { form, value }: Constraint,
  wanted: Linear,
  evaluate: (rest: Linear) => ProductValue | null,
): ProductValue | null {
  // Eliminates the last atom that the two share: `x / 2` sorts after `x`, and less is known about it.
  const common = form.terms.findLast(({ atom }) => factorOf(wanted, atom.key) !== 0n);
  if (common === undefined) return product.top;
  const [a, b] = [factorOf(wanted, common.atom.key), common.factor];
  const rest = evaluate(combination(b, wanted, -a, form));
  if (rest === null || rest === product.top) return rest;
  const sum = product.add(scaledValue(a, value), rest);
  return b === 1n || b === -1n ? scaledValue(b, sum) : product.solve("*", b, sum);
}

export function scaledValue(factor: bigint, value: ProductValue): ProductValue {
  if (factor === 1n) return value;
  return factor === -1n ? product.negate(value) : product.multiply(product.of(factor), value);
}

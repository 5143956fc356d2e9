import {
  combination,
  factorOf,
  isSameLinear,
  type Linear,
  mentions,
  substituted,
} from "../algebra/linear.js";
import { product, type Value } from "./product.js";

/** What a test or an assignment said about a sum, where neither its variables' values nor a zone can hold it. */
export interface Constraint {
  readonly form: Linear;
  readonly value: Value;
}

/** Oldest first. Only the latest few are kept. */
export type Constraints = readonly Constraint[];

const MOST_CONSTRAINTS = 10;
const MOST_TERMS = 4;

export function withConstraint(known: Constraints, added: Constraint): Constraints {
  if (added.form.terms.length > MOST_TERMS) return known;
  const others = known.filter(({ form }) => !isSameLinear(form, added.form));
  return [...others.slice(1 - MOST_CONSTRAINTS), added];
}

/** After `name` changes. If `old` still gives its old value, the constraints on that live on. */
export function afterChange(known: Constraints, name: string, old: Linear | undefined): Constraints {
  if (!known.some(({ form }) => mentions(form, name))) return known;
  return known.flatMap((constraint) => {
    if (!mentions(constraint.form, name)) return [constraint];
    const form = old && substituted(constraint.form, name, old);
    return form && form.terms.length > 0 && form.terms.length <= MOST_TERMS
      ? [{ form, value: constraint.value }]
      : [];
  });
}

const valueIn = (known: Constraints, wanted: Linear): Value | undefined =>
  known.find(({ form }) => form === wanted || isSameLinear(form, wanted))?.value;

/** The sums that both sides constrain, with their values put together by `both`. */
export function shared(
  left: Constraints,
  right: Constraints,
  both: (a: Value, b: Value) => Value,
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
export function through(
  { form, value }: Constraint,
  wanted: Linear,
  evaluate: (rest: Linear) => Value | null,
): Value | null {
  // The last atom that the two share: `x / 2` sorts after `x`, and less is known about it.
  const common = form.terms.findLast(({ atom }) => factorOf(wanted, atom.key) !== 0n);
  if (common === undefined) return product.top;
  const [a, b] = [factorOf(wanted, common.atom.key), common.factor];
  const rest = evaluate(combination(b, wanted, -a, form));
  if (rest === null || rest === product.top) return rest;
  const sum = product.add(scaled(a, value), rest);
  return b === 1n || b === -1n ? scaled(b, sum) : product.solve("*", b, sum);
}

export function scaled(factor: bigint, value: Value): Value {
  if (factor === 1n) return value;
  return factor === -1n ? product.negate(value) : product.multiply(product.of(factor), value);
}

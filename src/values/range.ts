import { type Atom, atomic, combination, type Linear, type LinearTerm, linearOf } from "../algebra/linear.js";
import { type Constraint, impliedValue, scaledValue } from "../domains/constraints.js";
import { NEGATIVE, POSITIVE } from "../domains/domain.js";
import { constantOf, type ProductValue, product, within } from "../domains/product.js";
import { build } from "../syntax/builders.js";
import { costOfValue } from "./costs.js";
import type { AbstractState } from "./state.js";

// Evaluates a sum in a state, using its environment, zones and constraints together. `null` means that no run
// gives the sum a value.

/** Longer sums are judged by their terms alone. */
const MOST_TERMS = 6;

export function rangeOf(
  state: AbstractState,
  form: Linear,
  depth = state.precision.depth,
): ProductValue | null {
  let value = rangeByZones(state, form);
  if (depth === 0 || form.terms.length > MOST_TERMS) return value;
  const deeper = (used: Constraint) => (rest: Linear) =>
    depth === 1 || rest.terms.length > form.terms.length + 1
      ? rangeByZones(state, rest)
      : rangeOf(
          { ...state, constraints: state.constraints.filter((other) => other !== used) },
          rest,
          depth - 1,
        );
  const laws = form.terms.some(({ atom }) => atom.node.type === "Binary")
    ? form.terms.flatMap(({ atom }) => divisionLawsOf(state, atom, form))
    : undefined;
  state.precision.budget.spend(state.constraints.length >> 2);
  for (const constraint of laws ? state.constraints.concat(laws) : state.constraints) {
    if (value === null || constantOf(value) !== undefined) break;
    const implied = impliedValue(constraint, form, deeper(constraint));
    value = implied && product.meet(value, implied);
  }
  return value;
}

/** Two terms `c·x` and `-c·y`, whose difference a zone bounds. */
export function zonePairIn(
  { zones }: AbstractState,
  { terms }: Linear,
): readonly [LinearTerm, LinearTerm] | undefined {
  if (terms.length > MOST_TERMS || zones.slots.size === 0) return undefined;
  for (const x of terms) {
    const pack = x.factor > 0n && zones.slots.get(x.atom.key)?.pack;
    const y =
      pack &&
      terms.find(({ atom, factor }) => factor === -x.factor && zones.slots.get(atom.key)?.pack === pack);
    if (y) return [x, y];
  }
  return undefined;
}

function rangeByZones(state: AbstractState, form: Linear): ProductValue | null {
  const pair = zonePairIn(state, form);
  const others = rangeByTerms(state, form, pair);
  if (pair === undefined || others === null) return others;
  const [x, y] = [pair[0].atom.key, pair[1].atom.key];
  const apart = product.add(state.environment.get(x), product.negate(state.environment.get(y)));
  const difference = within(apart, state.zones.difference(x, y) ?? apart.interval);
  return difference && product.add(scaledValue(pair[0].factor, difference), others);
}

/** The sum of the terms' own values, without those in `except`. */
export function rangeByTerms(
  { environment, precision }: AbstractState,
  form: Linear,
  except: readonly LinearTerm[] = [],
): ProductValue | null {
  let sum = product.of(form.constant);
  for (const term of form.terms) {
    if (except.includes(term)) continue;
    const value = environment.evaluate(term.atom.node);
    if (value === null) return null;
    sum = product.add(sum, scaledValue(term.factor, value));
  }
  precision.budget.spend((1 + form.terms.length) * costOfValue(sum));
  return sum;
}

/**
 * The constraints that hold of a quotient or a remainder by definition. They help only if the sum has other
 * terms.
 */
function divisionLawsOf(state: AbstractState, { node, isPure }: Atom, form: Linear): Constraint[] {
  if (node.type !== "Binary" || node.operator === "*" || form.terms.length === 1 || !isPure) return [];
  const { left, right } = node;
  if (node.operator === "/") {
    // a - k * (a / k) = a % k
    const value = right.type === "Integer" && state.environment.evaluate(build.binary("%", left, right));
    return value ? [{ form: combination(1n, linearOf(left), -right.value, atomic(node)), value }] : [];
  }
  // a % b < b, if b > 0
  const value =
    state.environment.evaluate(right)?.sign === POSITIVE && product.withSign(product.top, NEGATIVE);
  return value ? [{ form: combination(1n, atomic(node), -1n, linearOf(right)), value }] : [];
}

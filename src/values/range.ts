import { type Atom, atomic, combination, type Linear, linearOf, type Term } from "../algebra/linear.js";
import { type Constraint, scaled, through } from "../domains/constraints.js";
import { NEGATIVE, POSITIVE } from "../domains/domain.js";
import { constantOf, product, type Value, within } from "../domains/product.js";
import { build } from "../syntax/builders.js";
import { costOfValue } from "./costs.js";
import type { State } from "./state.js";

// What a sum can be in a state, by all that the state knows. `null` means that no run gives it a value.

/** Longer sums are judged by their terms alone. */
const MOST_TERMS = 6;

export function rangeOf(state: State, form: Linear, depth = state.precision.depth): Value | null {
  let value = byZones(state, form);
  if (depth === 0 || form.terms.length > MOST_TERMS) return value;
  const deeper = (used: Constraint) => (rest: Linear) =>
    depth === 1 || rest.terms.length > form.terms.length + 1
      ? byZones(state, rest)
      : rangeOf(
          { ...state, constraints: state.constraints.filter((other) => other !== used) },
          rest,
          depth - 1,
        );
  const laws = form.terms.some(({ atom }) => atom.node.type === "Binary")
    ? form.terms.flatMap(({ atom }) => lawsOf(state, atom, form))
    : undefined;
  state.precision.budget.spend(state.constraints.length >> 2);
  for (const constraint of laws ? state.constraints.concat(laws) : state.constraints) {
    if (value === null || constantOf(value) !== undefined) break;
    const implied = through(constraint, form, deeper(constraint));
    value = implied && product.meet(value, implied);
  }
  return value;
}

/** Two terms `c·x` and `-c·y`, whose difference a zone bounds. */
export function pairIn({ zones }: State, { terms }: Linear): readonly [Term, Term] | undefined {
  if (terms.length > MOST_TERMS || zones.seats.size === 0) return undefined;
  for (const x of terms) {
    const pack = x.factor > 0n && zones.seats.get(x.atom.key)?.pack;
    const y =
      pack &&
      terms.find(({ atom, factor }) => factor === -x.factor && zones.seats.get(atom.key)?.pack === pack);
    if (y) return [x, y];
  }
  return undefined;
}

function byZones(state: State, form: Linear): Value | null {
  const pair = pairIn(state, form);
  const others = byTerms(state, form, pair);
  if (pair === undefined || others === null) return others;
  const [x, y] = [pair[0].atom.key, pair[1].atom.key];
  const apart = product.add(state.store.get(x), product.negate(state.store.get(y)));
  const difference = within(apart, state.zones.difference(x, y) ?? apart.interval);
  return difference && product.add(scaled(pair[0].factor, difference), others);
}

/** The sum of the terms' own values, without those in `except`. */
export function byTerms(
  { store, precision }: State,
  form: Linear,
  except: readonly Term[] = [],
): Value | null {
  let sum = product.of(form.constant);
  for (const term of form.terms) {
    if (except.includes(term)) continue;
    const value = store.evaluate(term.atom.node);
    if (value === null) return null;
    sum = product.add(sum, scaled(term.factor, value));
  }
  precision.budget.spend((1 + form.terms.length) * costOfValue(sum));
  return sum;
}

/** What division itself says, if the sum has other terms for it to relate to. */
function lawsOf(state: State, { node }: Atom, form: Linear): Constraint[] {
  if (node.type !== "Binary" || node.operator === "*" || form.terms.length === 1) return [];
  const { left, right } = node;
  if (node.operator === "/") {
    // a - k * (a / k) = a % k
    const value = right.type === "Integer" && state.store.evaluate(build.binary("%", left, right));
    return value ? [{ form: combination(1n, linearOf(left), -right.value, atomic(node)), value }] : [];
  }
  // a % b < b, if b > 0
  const value = state.store.evaluate(right)?.sign === POSITIVE && product.withSign(product.top, NEGATIVE);
  return value ? [{ form: combination(1n, atomic(node), -1n, linearOf(right)), value }] : [];
}

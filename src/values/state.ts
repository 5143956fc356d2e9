import { areImplied, type Constraints, shared } from "../domains/constraints.js";
import { product, type Value } from "../domains/product.js";
import { Store } from "../domains/store.js";
import { chargedTo } from "./costs.js";
import { Zones } from "./packs.js";
import type { Precision } from "./precision.js";

/** The states that satisfy all three parts. `range.ts` reads them together, and `effects.ts` changes them together. */
export interface State {
  readonly store: Store<Value>;
  readonly zones: Zones;
  readonly constraints: Constraints;
  readonly precision: Precision;
}

export function anyState(precision: Precision): State {
  const { budget, seats } = precision;
  return { store: new Store(chargedTo(budget)), zones: new Zones(seats, budget), constraints: [], precision };
}

export function includesState(whole: State, part: State): boolean {
  if (whole === part) return true;
  whole.precision.budget.spend(1);
  return (
    whole.store.includes(part.store) &&
    whole.zones.includes(part.zones) &&
    areImplied(whole.constraints, part.constraints)
  );
}

export function joinStates(left: State, right: State): State {
  left.precision.budget.spend(2 + left.constraints.length);
  return {
    precision: left.precision,
    store: left.store.join(right.store),
    zones: left.zones.join(right.zones),
    constraints: shared(left.constraints, right.constraints, product.join),
  };
}

export function widenState(
  previous: State,
  next: State,
  widen: (previous: Value, next: Value) => Value,
): State {
  return {
    precision: previous.precision,
    store: previous.store.widen(next.store, widen),
    zones: previous.zones.widen(next.zones),
    constraints: shared(previous.constraints, next.constraints, product.widen),
  };
}

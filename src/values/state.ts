import { areImplied, type Constraints, combineConstraints } from "../domains/constraints.js";
import { Environment } from "../domains/environment.js";
import { type ProductValue, product } from "../domains/product.js";
import { chargedTo } from "./costs.js";
import { Zones } from "./packs.js";
import type { Precision } from "./precision.js";

/**
 * The concrete states that satisfy all three parts. `range.ts` reads them together, and `transfer.ts` updates
 * them.
 */
export interface AbstractState {
  readonly environment: Environment<ProductValue>;
  readonly zones: Zones;
  readonly constraints: Constraints;
  readonly precision: Precision;
}

export function anyState(precision: Precision): AbstractState {
  const { budget, slots } = precision;
  function resultOf(callee: string): ProductValue | null {
    const returned = precision.returnedBy(callee);
    return returned && (returned.results[0] ?? product.top);
  }
  return {
    environment: new Environment({ ...chargedTo(budget), resultOf }),
    zones: new Zones(slots, budget),
    constraints: [],
    precision,
  };
}

export function includesState(whole: AbstractState, part: AbstractState): boolean {
  if (whole === part) return true;
  whole.precision.budget.spend(1);
  return (
    whole.environment.includes(part.environment) &&
    whole.zones.includes(part.zones) &&
    areImplied(whole.constraints, part.constraints)
  );
}

export function joinStates(left: AbstractState, right: AbstractState): AbstractState {
  left.precision.budget.spend(2 + left.constraints.length);
  return {
    precision: left.precision,
    environment: left.environment.join(right.environment),
    zones: left.zones.join(right.zones),
    constraints: combineConstraints(left.constraints, right.constraints, product.join),
  };
}

export function widenState(
  previous: AbstractState,
  next: AbstractState,
  widen: (previous: ProductValue, next: ProductValue) => ProductValue,
): AbstractState {
  return {
    precision: previous.precision,
    environment: previous.environment.widen(next.environment, widen),
    zones: previous.zones.widen(next.zones),
    constraints: combineConstraints(previous.constraints, next.constraints, product.widen),
  };
}

import { mayWrite } from "../cfg/cfg.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import type { Lattice } from "../dataflow/lattice.js";
import type { Domain } from "../domains/domain.js";
import { Environment } from "../domains/environment.js";
import type { Arithmetic, Condition } from "../syntax/ast.js";
import { isCondition } from "../syntax/kinds.js";
import { testOf } from "../syntax/walk.js";
import { type ConditionOperations, split } from "../values/conditions.js";
import { storeEquation } from "./constants.js";

type Naming = Pick<Analysis, "name" | "description" | "abbreviation">;

/**
 * The analysis that gives each variable a value of `domain`. `null` is ⊥, a point that nothing reaches.
 * A boolean is 1 or 0, and nothing is known of a cell.
 *
 *     In(n)  = ⊔ Out(p) over the predecessors p, each refined by its edge's test
 *     Out(n) = In(n)[x ↦ the value of a in In(n)]  if n is x := a
 *     Out(n) = In(n) refined by b                  if n is assert b or assume b
 */
export function numericAnalysis<V>(naming: Naming, domain: Domain<V>): Analysis<Environment<V> | null> {
  type Fact = Environment<V> | null;
  const lattice: Lattice<Fact> = {
    bottom: null,
    join: (left, right) => (left && right ? left.join(right) : (left ?? right)),
    equals: (left, right) => (left && right ? left.includes(right) && right.includes(left) : left === right),
    ...(domain.widen && {
      widen: (previous, next) => (previous && next ? previous.widen(next) : (previous ?? next)),
      narrow: (previous, next) => previous && next && previous.narrow(next),
    }),
    show: (store) => (store ? Array.from(store, ([name, value]) => `${name}=${domain.show(value)}`) : ["⊥"]),
    read: (items) =>
      items.reduce<Environment<V> | undefined>((store, item) => {
        const [name, text = ""] = item.split("=");
        const value = domain.read?.(text);
        return value === undefined ? undefined : store?.with(name, value);
      }, new Environment(domain)),
  };
  const logic: ConditionOperations<Fact> = {
    ...lattice,
    compare: (store, node) => (sign) => store?.compare(node, sign) ?? null,
  };
  const assuming = (store: Fact, test: Condition, outcome: boolean): Fact =>
    split(logic, store, test)[outcome ? "whenTrue" : "whenFalse"];

  return defineAnalysis<Fact>({
    ...naming,
    direction: "forward",
    extensions: "all",
    lattice,
    boundary: () => new Environment(domain),
    edge({ node }, outcome, store) {
      const test = testOf(node);
      return test ? assuming(store, test, outcome) : store;
    },
    transfer(block, store) {
      const { node } = block;
      if (node.type === "Assert" || node.type === "Assume") return assuming(store, node.test, true);
      if (node.type === "Assign" && isCondition(node.value)) {
        const { whenTrue, whenFalse } = split(logic, store, node.value);
        const holding = (part: Fact, value: bigint): Fact =>
          part?.with(node.target, domain.of(value)) ?? null;
        return lattice.join(holding(whenTrue, 1n), holding(whenFalse, 0n));
      }
      const value = store && node.type === "Assign" ? store.evaluate(node.value as Arithmetic) : domain.top;
      if (store === null || value === null) return null;
      return mayWrite(block).reduce((changed, name) => changed.with(name, value), store);
    },
    equation: (block, store) =>
      block.node.type === "Assert" || block.node.type === "Assume"
        ? `ifTrue(${store})`
        : storeEquation(block, store),
  });
}

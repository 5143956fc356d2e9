import { constantValue } from "../algebra/static.js";
import type { Block } from "../cfg/cfg.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { type KnownValues, noKnownValues } from "../domains/constant.js";

/**
 * The variables that have one value on every path to here. A variable that the map lacks is ⊤, as all
 * are at the entry; `null` is ⊥, a point that nothing reaches.
 *
 *     CPIn(n)  = ⊔ CPOut(p) over the predecessors p
 *     CPOut(n) = CPIn(n)[x ↦ the value of a in CPIn(n)]  if n is x := a
 */
export const constants: Analysis<KnownValues | null> = defineAnalysis<KnownValues | null>({
  name: "constants",
  description: "Variables that have the same value on every path.",
  abbreviation: "CP",
  direction: "forward",
  lattice: {
    bottom: null,
    join: (left, right) => (left && right ? left.intersect(right) : (left ?? right)),
    equals: (left, right) => (left && right ? left.equals(right) : left === right),
    show: (known) => (known ? Array.from(known, ([name, value]) => `${name}=${value}`) : ["⊥"]),
    read: (items) =>
      items.reduce<KnownValues | undefined>((known, item) => {
        const [, name, value] = /^(.+)=(-?\d+)$/.exec(item) ?? [];
        return value === undefined ? undefined : known?.with(name, BigInt(value));
      }, noKnownValues()),
  },
  boundary: noKnownValues,
  transfer({ node }, known) {
    if (known && node.type === "Assign") return known.with(node.target, constantValue(node.value, known));
    if (known && node.type === "Read") return known.with(node.target, undefined);
    return known;
  },
  equation: storeEquation,
});

/** The transfer function of an analysis that maps variables to values, as `--equations` writes it. */
export function storeEquation({ node, text }: Block, store: string): string {
  if (node.type === "Assign") return `${store}[${text.replace(" := ", " ↦ ⟦")}⟧${store}]`;
  return node.type === "Read" ? `${store}[${node.target} ↦ ⊤]` : store;
}

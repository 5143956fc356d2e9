import type { VariableValues } from "../algebra/constant-value.js";
import { constantValue } from "../algebra/constant-value.js";
import type { Block } from "../cfg/cfg.js";
import { mayWrite } from "../cfg/cfg.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { type KnownValues, noKnownValues, showKnownValues } from "../domains/constant.js";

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
  extensions: "all",
  lattice: {
    bottom: null,
    join: (left, right) => (left && right ? left.intersect(right) : (left ?? right)),
    equals: (left, right) => (left && right ? left.equals(right) : left === right),
    show: (known) => (known ? showKnownValues(known) : ["⊥"]),
    read: (items) =>
      items.reduce<KnownValues | undefined>((known, item) => {
        const [, name, value] = /^(.+)=(-?\d+|true|false)$/.exec(item) ?? [];
        return value === undefined
          ? undefined
          : known?.with(name, /\d/.test(value) ? BigInt(value) : value === "true");
      }, noKnownValues()),
  },
  boundary: noKnownValues,
  transfer: (block, known) => known && withWrites(block, known, valueAssigned(block, known)),
  equation: storeEquation,
});

/** The constant that a block gives to what it writes, if there is one. */
export function valueAssigned({ node }: Block, known: VariableValues): bigint | boolean | undefined {
  return node.type === "Assign" ? constantValue(node.value, known) : undefined;
}

export function withWrites(
  block: Block,
  known: KnownValues,
  value: bigint | boolean | undefined,
): KnownValues {
  return mayWrite(block).reduce((values, name) => values.with(name, value), known);
}

/** The transfer function of an analysis that maps variables to values, as `--equations` writes it. */
export function storeEquation(block: Block, store: string): string {
  if (block.node.type === "Assign") return `${store}[${block.text.replace(" := ", " ↦ ⟦")}⟧${store}]`;
  return mayWrite(block).reduce((text, name) => `${text}[${name} ↦ ⊤]`, store);
}

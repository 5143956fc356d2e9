import { defineAnalysis, intersectionLattice, type PersistentSet, setOf } from "whilec";

/** The variables that are not 0, on every path to a point. */
export const nonZero = defineAnalysis<PersistentSet>({
  name: "non-zero",
  description: "Variables that cannot be 0.",
  direction: "forward",
  lattice: ({ cfg }) => intersectionLattice(cfg.blocks.flatMap((block) => [...block.reads, ...block.writes])),
  boundary: () => setOf(),

  transfer({ node, writes }, known) {
    const isNonZero = node.type === "Assign" && node.value.type === "Integer" && node.value.value !== 0n;
    return isNonZero ? known.union(writes) : known.minus(writes);
  },

  // Where `x != 0`, `x > 0` or `x < 0` is true, x is not 0.
  edge({ node }, outcome, known) {
    if (!outcome || (node.type !== "If" && node.type !== "While") || node.test.type !== "Comparison")
      return known;
    const { left, operator, right } = node.test;
    const excludesZero =
      ["!=", ">", "<"].includes(operator) && right.type === "Integer" && right.value === 0n;
    return excludesZero && left.type === "Variable" ? known.union([left.name]) : known;
  },
});

import { mayFault } from "../algebra/static.js";
import type { Block } from "../cfg/cfg.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { unionLattice } from "../dataflow/lattice.js";

/**
 * Like liveness, but an assignment reads its variables only if its own result is needed.
 *
 *     SLVIn(n) = SLVOut(n)                       if n is x := a, x ∉ SLVOut(n) and a cannot fault
 *     SLVIn(n) = (SLVOut(n) − kill(n)) ∪ gen(n)  otherwise
 */
export const strongLiveness: Analysis<PersistentSet> = defineAnalysis({
  name: "strong-liveness",
  description: "Variables that may be read by something other than a dead assignment.",
  abbreviation: "SLV",
  direction: "backward",
  lattice: () => unionLattice(),
  boundary: ({ liveOut }) => setOf(liveOut),
  kill: (block) => block.writes,
  gen: (block) => block.reads,
  transfer: (block, after) =>
    isOptional(block) && !after.has(block.writes[0]) ? after : after.minus(block.writes).union(block.reads),
  equation(block, after) {
    const [kill, gen] = [block.writes, block.reads].map((names) =>
      names.length === 0 ? "∅" : `{${[...new Set(names)].sort().join(", ")}}`,
    );
    const whenNeeded = `(${after} − ${kill}) ∪ ${gen}`;
    return isOptional(block) ? `${whenNeeded} if ${block.writes[0]} ∈ ${after}, else ${after}` : whenNeeded;
  },
});

function isOptional({ node }: Block): boolean {
  return node.type === "Assign" && !mayFault(node.value);
}

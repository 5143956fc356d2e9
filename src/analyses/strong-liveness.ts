import { hasOwnEffect } from "../algebra/effects.js";
import type { Block } from "../cfg/cfg.js";
import { mayWrite } from "../cfg/cfg.js";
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
  extensions: "all",
  lattice: () => unionLattice(),
  boundary: ({ liveOut }) => setOf(liveOut),
  kill: (block) => block.writes,
  gen: (block) => block.reads,
  transfer: (block, after) =>
    isOptional(block) && !mayWrite(block).some((name) => after.has(name))
      ? after
      : after.minus(block.writes).union(block.reads),
  equation(block, after) {
    const whenNeeded = `(${after} − ${showNames(block.writes)}) ∪ ${showNames(block.reads)}`;
    return isOptional(block)
      ? `${whenNeeded} if ${mayWrite(block).join(" or ")} ∈ ${after}, else ${after}`
      : whenNeeded;
  },
});

/** Whether the block is an assignment, a store or a call with no other effect. */
const isOptional = (block: Block): boolean => mayWrite(block).length > 0 && !hasOwnEffect(block.node);

const showNames = (names: readonly string[]): string =>
  names.length === 0 ? "∅" : `{${[...new Set(names)].sort().join(", ")}}`;

import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { unionLattice } from "../dataflow/lattice.js";

/**
 * A variable is live if some path from here reads it before writing it.
 *
 *     LVIn(n)  = (LVOut(n) − kill(n)) ∪ gen(n)
 *     LVOut(n) = ∪ LVIn(s) over the successors s, ∪ live-out if n is an exit
 */
export const liveness: Analysis<PersistentSet> = defineAnalysis({
  name: "liveness",
  description: "Variables that may be read before they are written again.",
  abbreviation: "LV",
  direction: "backward",
  extensions: "all",
  lattice: () => unionLattice(),
  boundary: ({ liveOut }) => setOf(liveOut),
  kill: (block) => block.writes,
  gen: (block) => block.reads,
});

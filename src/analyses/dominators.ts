import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { intersectionLattice } from "../dataflow/lattice.js";
import type { Label } from "../syntax/ast.js";

/** Label 2 comes before label 10. */
const byNumber = (left: string, right: string): number =>
  left.length - right.length || (left < right ? -1 : 1);

/**
 * The blocks that lie on every path from the entry. In(n) holds the strict dominators of n.
 *
 *     DOMIn(n)  = ∩ DOMOut(p) over the predecessors p; ∅ at the entry
 *     DOMOut(n) = DOMIn(n) ∪ {n}
 */
export const dominators: Analysis<PersistentSet<Label>> = defineAnalysis<Label>({
  name: "dominators",
  description: "The blocks that every path from the entry goes through.",
  abbreviation: "DOM",
  direction: "forward",
  extensions: "all",
  lattice: ({ cfg }) => ({ ...intersectionLattice(cfg.blocks.map(({ label }) => label)), order: byNumber }),
  boundary: () => setOf(),
  kill: () => [],
  gen: ({ label }) => [label],
});

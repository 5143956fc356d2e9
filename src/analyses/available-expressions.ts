import { mayWrite } from "../cfg/cfg.js";
import { evaluatedBy, expressionsOf } from "../cfg/expressions.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { intersectionLattice } from "../dataflow/lattice.js";
import { showExpression } from "../syntax/show.js";
import { variablesIn } from "../syntax/walk.js";

/**
 * An expression is available if every path to here computes it and then leaves its variables alone.
 *
 *     AEIn(n)  = ∩ AEOut(p) over the predecessors p, or ∅ if n is the entry
 *     AEOut(n) = (AEIn(n) − kill(n)) ∪ gen(n)
 */
export const availableExpressions: Analysis<PersistentSet> = defineAnalysis({
  name: "available-expressions",
  description: "Expressions that every path has computed and not changed since.",
  abbreviation: "AE",
  direction: "forward",
  extensions: "all",
  lattice: ({ cfg }) => intersectionLattice(expressionsOf(cfg).all),
  boundary: () => setOf(),
  kill: (block, { cfg }) => expressionsOf(cfg).mentioning.getAll(mayWrite(block)),
  gen: (block) =>
    evaluatedBy(block)
      .filter((node) => !variablesIn(node).some((name) => mayWrite(block).includes(name)))
      .map(showExpression),
});

import { mayWrite } from "../cfg/cfg.js";
import { evaluatedBy, expressionsOf } from "../cfg/expressions.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { intersectionLattice } from "../dataflow/lattice.js";
import { showExpression } from "../syntax/show.js";

/**
 * An expression is very busy if every path from here computes it before changing its variables.
 *
 *     VBIn(n)  = (VBOut(n) − kill(n)) ∪ gen(n)
 *     VBOut(n) = ∩ VBIn(s) over the successors s, or ∅ if n is an exit
 */
export const veryBusyExpressions: Analysis<PersistentSet> = defineAnalysis({
  name: "very-busy-expressions",
  description: "Expressions that every path will compute before they change.",
  abbreviation: "VB",
  direction: "backward",
  extensions: "all",
  lattice: ({ cfg }) => intersectionLattice(expressionsOf(cfg).all),
  boundary: () => setOf(),
  kill: (block, { cfg }) => expressionsOf(cfg).mentioning.getAll(mayWrite(block)),
  gen: (block) => evaluatedBy(block).map(showExpression),
});

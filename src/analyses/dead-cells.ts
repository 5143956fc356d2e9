import { mayAlias } from "../algebra/aliasing.js";
import { isFault, isPure } from "../algebra/purity.js";
import { cellsOf } from "../cfg/cells.js";
import { type Block, mayWrite } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import { type Analysis, type AnalysisScope, defineAnalysis } from "../dataflow/analysis.js";
import { intersectionLattice } from "../dataflow/lattice.js";
import { mayHaltInCall } from "../syntax/calls.js";
import { cellOf, cellsReadBy, isCellAccess } from "../syntax/cells.js";
import { effectsOf } from "../syntax/kinds.js";
import { showExpression } from "../syntax/show.js";
import { operandsOf } from "../syntax/walk.js";

function gen({ node }: Block, { cfg }: AnalysisScope): string[] {
  if (!isCellAccess(node) || mayHaltInCall(node) || cellsReadBy(node).some((cell) => mayAlias(cell, node)))
    return [];
  const text = showExpression(cellOf(node));
  return cellsOf(cfg).all.has(text) ? [text] : [];
}

/** `cells − kill(n)`. It does not make kill(n), which could be large for each block. */
function unkilled(cells: PersistentSet, block: Block, { cfg }: AnalysisScope): PersistentSet {
  const { aliases, byIndexVariable } = cellsOf(cfg);
  const unmoved = cells.minus(byIndexVariable.getAll(mayWrite(block)));
  return cellsReadBy(block.node).reduce((left, cell) => aliases.apartFrom(left, cell), unmoved);
}

const transfer = (block: Block, after: PersistentSet, scope: AnalysisScope): PersistentSet =>
  unkilled(after, block, scope).union(gen(block, scope));

/**
 * The cells whose present value no path reads: each path overwrites the cell first, or ends with its array not a
 * result. A block kills the cells that it may read, and those whose index it changes.
 *
 *     DCIn(n)  = (DCOut(n) − kill(n)) ∪ gen(n)
 *     DCOut(n) = ∩ DCIn(s) over the successors s, ∩ the cells that are not results if n is an exit
 */
export const deadCells: Analysis<PersistentSet> = defineAnalysis<PersistentSet>({
  name: "dead-cells",
  description: "Cells of arrays that no path reads before it overwrites them.",
  abbreviation: "DC",
  direction: "backward",
  extensions: "all",
  lattice: ({ cfg }) => intersectionLattice(cellsOf(cfg).all),
  boundary({ cfg, liveOut }) {
    const { all, aliases } = cellsOf(cfg);
    return [...liveOut].reduce((left, name) => left.minus(aliases.about(name)), all);
  },
  kill: (block, scope) => cellsOf(scope.cfg).all.minus(unkilled(cellsOf(scope.cfg).all, block, scope)),
  gen,
  transfer,
});

/** Whether a run that faults before this block can be told from one that faults after it. */
const isObservable = ({ node }: Block): boolean =>
  effectsOf(node).some((effect) => !isFault(effect) && effect !== "jump") || !operandsOf(node).every(isPure);

/**
 * The dead cells that every path overwrites before it prints, reads, chooses, loops or ends. If such a cell is out of
 * bounds, the run is about to fault in any case, so the bounds check of an earlier store to it is not needed either.
 */
export const cellsOverwrittenAtOnce: Analysis<PersistentSet> = defineAnalysis<PersistentSet>({
  name: "cells-overwritten-at-once",
  direction: "backward",
  extensions: "all",
  lattice: ({ cfg }) => intersectionLattice(cellsOf(cfg).all),
  boundary: ({ cfg }) => cellsOf(cfg).none,
  transfer: (block, after, scope) =>
    isObservable(block) ? cellsOf(scope.cfg).none : transfer(block, after, scope),
});

import { isFault, isPure } from "../algebra/purity.js";
import { cellsOf } from "../cfg/cells.js";
import type { Block } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import { type Analysis, type AnalysisScope, defineAnalysis } from "../dataflow/analysis.js";
import { intersectionLattice } from "../dataflow/lattice.js";
import { cellOf, isCellAccess } from "../syntax/cells.js";
import { kindOf } from "../syntax/kinds.js";
import { showExpression } from "../syntax/show.js";
import { operandsOf } from "../syntax/walk.js";

function gen(block: Block, { cfg }: AnalysisScope): string[] {
  if (!isCellAccess(block.node)) return [];
  const cells = cellsOf(cfg);
  const text = showExpression(cellOf(block.node));
  return cells.all.has(text) && !cells.readBy(block).some((read) => read.has(text)) ? [text] : [];
}

const killed = (block: Block, { cfg }: AnalysisScope): PersistentSet[] => [
  ...cellsOf(cfg).readBy(block),
  ...cellsOf(cfg).movedBy(block),
];

const transfer = (block: Block, after: PersistentSet, scope: AnalysisScope): PersistentSet =>
  killed(block, scope)
    .reduce((left, cells) => left.minus(cells), after)
    .union(gen(block, scope));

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
  boundary: ({ cfg, liveOut }) => cellsOf(cfg).outside(liveOut),
  kill: (block, scope) => new Set(killed(block, scope).flatMap((cells) => [...cells])),
  gen,
  transfer,
});

/** Whether a run that faults before this block can be told from one that faults after it. */
const isObservable = ({ node }: Block): boolean =>
  kindOf(node).effects.some((effect) => !isFault(effect) && effect !== "jump") ||
  !operandsOf(node).every(isPure);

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

import type { Label, Statement } from "../syntax/ast.js";
import { mayHaltInCall } from "../syntax/calls.js";
import { type Compound, isCompound } from "../syntax/compound.js";
import { type Block, branchOf, type Cfg, indexer, leavingOutcomesOf, StatementBlock } from "./cfg.js";

/** Which ways runs can take. */
export interface Paths {
  takes(node: Compound, outcome: boolean): boolean;
  completes(node: Statement): boolean;
}

/** The same blocks with only the edges that a run can take, and the indices of those that it can reach. */
export function feasiblePart(
  cfg: Cfg,
  paths: Paths,
): { readonly cfg: Cfg; readonly reached: ReadonlySet<number> } {
  const indexOf = indexer(cfg);
  const mayExit = new Set(cfg.exits);
  const canLeave = ({ node }: Block, outcome: boolean | undefined): boolean =>
    isCompound(node) ? paths.takes(node, outcome as boolean) : paths.completes(node);

  const blocks = cfg.blocks.map(
    ({ label, node, depth }) =>
      new StatementBlock(label, node, depth, mayExit.has(label) && mayHaltInCall(node)),
  );
  const exits: Label[] = [];
  const reached = new Set(cfg.entry === undefined ? [] : [indexOf(cfg.entry)]);
  // A set's iteration goes on to what is added meanwhile.
  for (const index of reached) {
    const block = cfg.blocks[index];
    blocks[index].successors = block.successors.filter((_, position) =>
      canLeave(block, branchOf(block, position)),
    );
    for (const label of blocks[index].successors) reached.add(indexOf(label));
    const leaves = (): boolean => leavingOutcomesOf(block).some((outcome) => canLeave(block, outcome));
    if (blocks[index].mayHalt || (mayExit.has(block.label) && leaves())) exits.push(block.label);
  }
  return { cfg: { entry: cfg.entry, exits, blocks }, reached };
}

import type { Label, Program, Statement } from "../syntax/ast.js";
import { type Cfg, StatementBlock } from "./cfg.js";

// The one place that says where control goes. Every analysis knows it only from the graph made here.

/** An edge whose target is not known yet. A test has its true edge at position 0 and its false edge at 1. */
interface LooseEdge {
  readonly from: StatementBlock;
  readonly position: 0 | 1;
}

/** Stands in a list of successors until the edge has a target. No block has it, as they count from 1. */
const NO_TARGET = 0;

/** Builds the control-flow graph: one block for each simple statement and test, in source order. */
export function lower(program: Program): Cfg {
  const blocks: StatementBlock[] = [];

  function connect(edges: readonly LooseEdge[], target: StatementBlock): void {
    for (const { from, position } of edges) from.successors[position] = target.label;
  }

  /** `incoming` lead to the first statement. Returns the edges that leave the last. */
  function sequence(
    body: readonly Statement[],
    incoming: readonly LooseEdge[],
    depth: number,
  ): readonly LooseEdge[] {
    let edges = incoming;
    for (const node of body) {
      const block = new StatementBlock(blocks.length + 1, node, depth);
      blocks.push(block);
      connect(edges, block);
      edges = statement(block);
    }
    return edges;
  }

  /** Returns the edges that lead to whatever follows the statement. */
  function statement(block: StatementBlock): readonly LooseEdge[] {
    const { node, depth } = block;
    switch (node.type) {
      case "Assign":
      case "Skip":
      case "Read":
      case "Print":
      case "Assert":
      case "Assume":
        return [onlyEdgeOf(block)];
      case "If": {
        const [onTrue, onFalse] = bothEdgesOf(block);
        return sequence(node.consequent, [onTrue], depth + 1).concat(
          sequence(node.alternate, [onFalse], depth + 1),
        );
      }
      case "While": {
        const [onTrue, onFalse] = bothEdgesOf(block);
        connect(sequence(node.body, [onTrue], depth + 1), block);
        return [onFalse];
      }
    }
  }

  const leaving = sequence(program.body, [], 0);
  const exits = [...new Set(leaving.map(({ from }) => from))].sort(
    (a, b) => Number(a.label) - Number(b.label),
  );
  for (const block of exits) {
    block.trueEdgeExits = block.successors.length === 2 && block.successors[0] === NO_TARGET;
    block.successors = block.successors.filter((label) => label !== NO_TARGET);
  }
  if (blocks.some((block) => block.node.label !== undefined)) useSourceLabels(blocks);
  return { entry: blocks[0]?.label, exits: exits.map(({ label }) => label), blocks };
}

function onlyEdgeOf(from: StatementBlock): LooseEdge {
  from.successors = [NO_TARGET];
  return { from, position: 0 };
}

function bothEdgesOf(from: StatementBlock): [onTrue: LooseEdge, onFalse: LooseEdge] {
  from.successors = [NO_TARGET, NO_TARGET];
  return [
    { from, position: 0 },
    { from, position: 1 },
  ];
}

/** A block without a label of its own, or with one that a pass copied, gets the lowest free number. */
function useSourceLabels(blocks: readonly StatementBlock[]): void {
  const taken = new Set<Label>();
  const unlabelled = blocks.filter((block) => {
    const { label } = block.node;
    if (label === undefined || taken.has(label)) return true;
    taken.add(label);
    block.label = label;
    return false;
  });
  let next = 1;
  for (const block of unlabelled) {
    while (taken.has(next)) next++;
    block.label = next++;
  }
  for (const block of blocks)
    block.successors = block.successors.map((number) => blocks[Number(number) - 1].label);
}

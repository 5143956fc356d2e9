import type { Label, Program, Statement } from "../syntax/ast.js";
import { type Cfg, StatementBlock } from "./cfg.js";

// The one place that says where control goes. Every analysis knows it only from the graph made here.

/** A way out of a block. It has no target while it is being laid, or if it leaves the program. */
interface Edge {
  target: StatementBlock | undefined;
}

/** Builds the control-flow graph: one block for each simple statement and test, in source order. */
export function lower(program: Program): Cfg {
  const blocks: StatementBlock[] = [];
  /** By block. A test has its true edge first. */
  const edgesOut: (readonly Edge[])[] = [];

  function connect(edges: readonly Edge[], target: StatementBlock): void {
    for (const edge of edges) edge.target = target;
  }

  /** `incoming` lead to the first statement. Returns the edges that leave the last. */
  function sequence(body: readonly Statement[], incoming: readonly Edge[], depth: number): readonly Edge[] {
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
  function statement(block: StatementBlock): readonly Edge[] {
    const { node, depth } = block;
    switch (node.type) {
      case "Assign":
      case "Skip":
      case "Read":
      case "Print":
      case "Assert":
      case "Assume":
        return withEdges([{ target: undefined }]);
      case "If": {
        const [onTrue, onFalse] = withEdges([{ target: undefined }, { target: undefined }]);
        return [
          ...sequence(node.consequent, [onTrue], depth + 1),
          ...sequence(node.alternate, [onFalse], depth + 1),
        ];
      }
      case "While": {
        const [onTrue, onFalse] = withEdges([{ target: undefined }, { target: undefined }]);
        connect(sequence(node.body, [onTrue], depth + 1), block);
        return [onFalse];
      }
    }
  }

  /** Gives the newest block its ways out. */
  function withEdges(edges: readonly Edge[]): readonly Edge[] {
    edgesOut.push(edges);
    return edges;
  }

  sequence(program.body, [], 0);
  if (blocks.some((block) => block.node.label !== undefined)) useSourceLabels(blocks);

  const exits: Label[] = [];
  blocks.forEach((block, index) => {
    const labels = edgesOut[index].map(({ target }) => target?.label);
    const isExit = labels.includes(undefined);
    block.successors = (isExit ? labels.filter((label) => label !== undefined) : labels) as Label[];
    block.trueEdgeExits = labels.length === 2 && labels[0] === undefined;
    if (isExit) exits.push(block.label);
  });
  return { entry: blocks[0]?.label, exits, blocks };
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
}

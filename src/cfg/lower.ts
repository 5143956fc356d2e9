import type { Label, Program, Statement } from "../syntax/ast.js";
import { countStatements } from "../syntax/walk.js";
import { type Cfg, Graph, isTest, LabelledBlock } from "./cfg.js";

/** An edge whose target is not known yet: twice its block's index, plus one for a false edge. */
type LooseEdge = number;

const EXIT = -1;

/** Builds the control-flow graph: one block for each simple statement and test, in source order. */
export function lower(program: Program): Cfg {
  const blocks = new Array<LabelledBlock>(countStatements(program));
  const targets = new Int32Array(2 * blocks.length).fill(EXIT);
  let next = 0;

  function connect(edges: readonly LooseEdge[], target: number): void {
    for (const edge of edges) targets[edge] = target;
  }

  /** `incoming` lead to the first statement. Returns the edges that leave the last. */
  function sequence(body: readonly Statement[], incoming: LooseEdge[], depth: number): LooseEdge[] {
    let loose = incoming;
    for (const node of body) {
      const index = next++;
      const onTrue = 2 * index;
      const onFalse = onTrue + 1;
      blocks[index] = new LabelledBlock(index + 1, node, depth);
      connect(loose, index);
      if (node.type === "If") {
        const afterConsequent = sequence(node.consequent, [onTrue], depth + 1);
        loose = afterConsequent.concat(sequence(node.alternate, [onFalse], depth + 1));
      } else if (node.type === "While") {
        connect(sequence(node.body, [onTrue], depth + 1), index);
        loose = [onFalse];
      } else {
        loose = [onTrue];
      }
    }
    return loose;
  }

  sequence(program.body, [], 0);
  if (blocks.some((block) => block.node.label !== undefined)) useSourceLabels(blocks);

  const exits: Label[] = [];
  blocks.forEach((block, index) => {
    const first = targets[2 * index];
    const second = targets[2 * index + 1];
    if (first !== EXIT && second !== EXIT) block.leadTo([blocks[first].label, blocks[second].label]);
    else if (first !== EXIT || second !== EXIT) block.leadTo(blocks[Math.max(first, second)].label);
    block.trueEdgeExits = first === EXIT && isTest(block);
    if (first === EXIT || (isTest(block) && second === EXIT)) exits.push(block.label);
  });
  return new Graph(blocks[0]?.label, exits, blocks);
}

/** A block without a label of its own, or with one that a pass copied, gets the lowest free number. */
function useSourceLabels(blocks: readonly LabelledBlock[]): void {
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

import type { Label, Program, Statement } from "../syntax/ast.js";
import type { Loop } from "../syntax/compound.js";
import { countStatements } from "../syntax/walk.js";
import { type Cfg, StatementBlock } from "./cfg.js";

// The one place that says where control goes. Every analysis knows it only from the graph made here.

/** An edge whose target is not known yet. A test has its true edge at position 0 and its false edge at 1. */
interface LooseEdge {
  readonly from: StatementBlock;
  readonly position: 0 | 1;
}

/** Stands in a list of successors until the edge has a target. No block has it, as they count from 1. */
const NO_TARGET = 0;

/** The jumps out of one loop's body, so far. */
interface LoopJumps {
  readonly breaks: LooseEdge[];
  readonly continues: LooseEdge[];
}

/**
 * Builds the control-flow graph: one block for each simple statement and test, in source order. The step of a
 * `for` comes after its body.
 */
export function lower(program: Program): Cfg {
  const blocks: StatementBlock[] = [];
  const halts: LooseEdge[] = [];
  const openLoops: LoopJumps[] = [];

  function connect(edges: readonly LooseEdge[], target: StatementBlock): void {
    for (const { from, position } of edges) from.successors[position] = target.label;
  }

  function addBlock(node: Statement, incoming: readonly LooseEdge[], depth: number): StatementBlock {
    const block = new StatementBlock(blocks.length + 1, node, depth);
    blocks.push(block);
    connect(incoming, block);
    return block;
  }

  /** `incoming` lead to the first statement. Returns the edges that leave the last. */
  function sequence(
    body: readonly Statement[],
    incoming: readonly LooseEdge[],
    depth: number,
  ): readonly LooseEdge[] {
    let edges = incoming;
    for (const node of body) edges = statement(node, edges, depth);
    return edges;
  }

  /** Returns the edges that end a trip, and those that leave the loop by a `break`. */
  function loopBody(
    { body }: Loop,
    incoming: readonly LooseEdge[],
    depth: number,
  ): [endsOfTrip: LooseEdge[], breaks: LooseEdge[]] {
    openLoops.push({ breaks: [], continues: [] });
    const ends = sequence(body, incoming, depth + 1);
    const { breaks, continues } = openLoops.pop() as LoopJumps;
    return [continues.concat(ends), breaks];
  }

  /** Returns the edges that lead to whatever follows the statement. */
  function statement(node: Statement, incoming: readonly LooseEdge[], depth: number): readonly LooseEdge[] {
    switch (node.type) {
      case "Assign":
      case "Skip":
      case "Read":
      case "Print":
      case "Assert":
      case "Assume":
      case "Store":
      case "UpdateCell":
      case "ReadCell":
      case "Call":
        return [onlyEdgeOf(addBlock(node, incoming, depth))];
      case "Break":
      case "Continue":
      case "Return":
      case "Halt": {
        // Outside any loop, as in a fragment of a program, a `break` or a `continue` leaves the graph too.
        const loop = node.type === "Halt" || node.type === "Return" ? undefined : openLoops.at(-1);
        const waiting = (node.type === "Break" ? loop?.breaks : loop?.continues) ?? halts;
        waiting.push(onlyEdgeOf(addBlock(node, incoming, depth)));
        return [];
      }
      case "If": {
        const [onTrue, onFalse] = bothEdgesOf(addBlock(node, incoming, depth));
        return sequence(node.consequent, [onTrue], depth + 1).concat(
          sequence(node.alternate, [onFalse], depth + 1),
        );
      }
      case "While":
      case "For": {
        const test = addBlock(node, incoming, depth);
        const [onTrue, onFalse] = bothEdgesOf(test);
        const [endsOfTrip, breaks] = loopBody(node, [onTrue], depth);
        connect(node.type === "For" ? sequence(node.step, endsOfTrip, depth + 1) : endsOfTrip, test);
        return breaks.concat(onFalse);
      }
      case "Repeat": {
        const first = blocks.length;
        const [endsOfTrip, breaks] = loopBody(node, incoming, depth);
        const [onTrue, onFalse] = bothEdgesOf(addBlock(node, endsOfTrip, depth));
        connect([node.until ? onFalse : onTrue], blocks[first]);
        return breaks.concat(node.until ? onTrue : onFalse);
      }
    }
  }

  const leaving = sequence(program.body, [], 0).concat(halts);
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

/** The indices of a statement's blocks in a lowered graph, given that of its own. A run enters it at `start`. */
export function extentOf({ blocks }: Cfg, own: number): { readonly start: number; readonly end: number } {
  const { node } = blocks[own];
  const size = countStatements({ type: "Program", body: [node] });
  const start = node.type === "Repeat" ? own + 1 - size : own;
  return { start, end: start + size };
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

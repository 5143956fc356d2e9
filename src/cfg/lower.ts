import type { Label, Program, Statement } from "../syntax/ast.js";
import { callGraphOf } from "../syntax/call-graph.js";
import { mayHaltInCall } from "../syntax/calls.js";
import type { Loop } from "../syntax/compound.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { sourceStartOf } from "../syntax/origin.js";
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

interface LoweredBody {
  readonly blocks: readonly StatementBlock[];
  readonly exits: readonly StatementBlock[];
}

/** The jumps out of one loop's body, so far. */
interface LoopJumps {
  readonly breaks: LooseEdge[];
  readonly continues: LooseEdge[];
}

/**
 * Builds the control-flow graph: one block for each simple statement and test, in source order. The step of a
 * `for` comes after its body. Each procedure gets a graph of its own. A caller that knows that the program makes no
 * call can say so, which saves looking through its expressions.
 */
export function lower(program: Program, { mayCall = true } = {}): Cfg {
  const main = lowerBody(program.body, mayCall);
  const { procedures = [] } = program;
  if (procedures.length === 0) {
    if (main.blocks.some((block) => block.node.label !== undefined)) relabel([main], main.blocks);
    return cfgOf(main);
  }
  const bodies = procedures.map(({ body }) => lowerBody(body, mayCall));
  relabel([...bodies, main], inSourceOrder(main, procedures, bodies));
  return {
    ...cfgOf(main),
    procedures: bodies.map((body, at) => ({ ...cfgOf(body), procedure: procedures[at] })),
    callGraph: callGraphOf(program),
  };
}

const cfgOf = ({ blocks, exits }: LoweredBody): Cfg => ({
  entry: blocks[0]?.label,
  exits: exits.map(({ label }) => label),
  blocks,
});

/** Its blocks are labelled from 1. */
function lowerBody(statements: readonly Statement[], mayCall: boolean): LoweredBody {
  const blocks: StatementBlock[] = [];
  const halts: LooseEdge[] = [];
  const openLoops: LoopJumps[] = [];

  function connect(edges: readonly LooseEdge[], target: StatementBlock): void {
    for (const { from, position } of edges) from.successors[position] = target.label;
  }

  function addBlock(node: Statement, incoming: readonly LooseEdge[], depth: number): StatementBlock {
    const block = new StatementBlock(blocks.length + 1, node, depth, mayCall && mayHaltInCall(node));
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

  const leaving = new Set(
    sequence(statements, [], 0)
      .concat(halts)
      .map(({ from }) => from),
  );
  for (const block of leaving) {
    block.trueEdgeExits = block.successors.length === 2 && block.successors[0] === NO_TARGET;
    block.successors = block.successors.filter((label) => label !== NO_TARGET);
  }
  return { blocks, exits: blocks.filter((block) => block.mayHalt || leaving.has(block)) };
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

/** The blocks of a whole file. Its procedures may stand before, between and after the statements of the main program. */
function inSourceOrder(
  main: LoweredBody,
  procedures: readonly Procedure[],
  bodies: readonly LoweredBody[],
): StatementBlock[] {
  let next = 0;
  const ordered = procedures.flatMap(({ origin }, at) => {
    const first = next;
    while (
      next < main.blocks.length &&
      (sourceStartOf(main.blocks[next].node) ?? Infinity) < (origin?.start ?? -1)
    )
      next++;
    return [...main.blocks.slice(first, next), ...bodies[at].blocks];
  });
  return ordered.concat(main.blocks.slice(next));
}

/** Gives each block its label in the source. One with none, or with one that a pass copied, gets the lowest free number. */
function relabel(bodies: readonly LoweredBody[], ordered: readonly StatementBlock[]): void {
  const taken = new Set<Label>();
  const unlabelled = ordered.filter((block) => {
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
  for (const { blocks } of bodies)
    for (const block of blocks)
      block.successors = block.successors.map((number) => blocks[Number(number) - 1].label);
}

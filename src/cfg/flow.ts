import { branchOf, type Cfg, indexer, perCfg } from "./cfg.js";

export type Direction = "forward" | "backward";

/** For each block index, a run of edges in flat arrays: those from `starts[i]` up to `starts[i + 1]`. */
export interface Adjacency {
  readonly starts: Int32Array;
  /** The block at the other end. */
  readonly blocks: Int32Array;
  /** 1 for a true edge, 0 for a false edge, -1 for any other. */
  readonly outcomes: Int32Array;
}

/** A graph as one direction of analysis sees it: a backward analysis is a forward one on the reverse. */
export interface Flow {
  readonly direction: Direction;
  readonly incoming: Adjacency;
  readonly outgoing: Adjacency;
  /** The entry, or the exits. */
  readonly extremal: readonly number[];
}

/** The blocks at the other end of one block's edges. */
export function neighboursOf({ starts, blocks }: Adjacency, index: number): Int32Array {
  return blocks.subarray(starts[index], starts[index + 1]);
}

/** The arrays share one buffer, which is costly to allocate. */
function adjacency(size: number, edges: number): Adjacency {
  const memory = new Int32Array(size + 1 + 2 * edges);
  return {
    starts: memory.subarray(0, size + 1),
    blocks: memory.subarray(size + 1, size + 1 + edges),
    outcomes: memory.subarray(size + 1 + edges),
  };
}

const edgesOf = perCfg((cfg): { successors: Adjacency; predecessors: Adjacency } => {
  const { blocks } = cfg;
  const indexOf = indexer(cfg);
  const total = blocks.reduce((sum, block) => sum + block.successors.length, 0);
  const successors = adjacency(blocks.length, total);
  const predecessors = adjacency(blocks.length, total);
  let edge = 0;
  blocks.forEach((block, index) => {
    const labels = block.successors;
    for (let position = 0; position < labels.length; position++, edge++) {
      const target = indexOf(labels[position]);
      successors.blocks[edge] = target;
      successors.outcomes[edge] = Number(branchOf(block, position) ?? -1);
      predecessors.starts[target + 1]++;
    }
    successors.starts[index + 1] = edge;
  });
  for (let index = 0; index < blocks.length; index++) {
    predecessors.starts[index + 1] += predecessors.starts[index];
  }
  const free = predecessors.starts.slice();
  for (let index = 0; index < blocks.length; index++) {
    for (edge = successors.starts[index]; edge < successors.starts[index + 1]; edge++) {
      const slot = free[successors.blocks[edge]]++;
      predecessors.blocks[slot] = index;
      predecessors.outcomes[slot] = successors.outcomes[edge];
    }
  }
  return { successors, predecessors };
});

export function flowOf(cfg: Cfg, direction: Direction): Flow {
  const { successors, predecessors } = edgesOf(cfg);
  const indexOf = indexer(cfg);
  if (direction === "backward") {
    return { direction, incoming: successors, outgoing: predecessors, extremal: cfg.exits.map(indexOf) };
  }
  return {
    direction,
    incoming: predecessors,
    outgoing: successors,
    extremal: cfg.entry === undefined ? [] : [indexOf(cfg.entry)],
  };
}

/** An order of all the blocks. */
export interface Order {
  /** The index of the block at each position. */
  readonly order: Int32Array;
  /** The position of each block. */
  readonly positions: Int32Array;
}

/**
 * All blocks in reverse postorder. The search takes the edge that leaves a loop first, which puts the
 * loop's body directly after its test: a loop then settles before what follows it is looked at.
 */
export function reversePostorder({ direction, outgoing, extremal }: Flow): Order {
  const { starts, blocks } = outgoing;
  const size = starts.length - 1;
  const order = new Int32Array(size);
  const positions = new Int32Array(size);
  const stack = new Int32Array(size);
  /** 0 until a block is reached, then one more than the number of its edges that are explored. */
  const progress = new Int32Array(size);
  let unplaced = size;

  function search(root: number): void {
    if (progress[root] !== 0) return;
    let top = 0;
    stack[0] = root;
    progress[root] = 1;
    while (top >= 0) {
      const block = stack[top];
      const explored = progress[block]++ - 1;
      if (explored === starts[block + 1] - starts[block]) {
        order[--unplaced] = block;
        positions[block] = unplaced;
        top--;
        continue;
      }
      const next =
        blocks[direction === "forward" ? starts[block + 1] - 1 - explored : starts[block] + explored];
      if (progress[next] !== 0) continue;
      progress[next] = 1;
      stack[++top] = next;
    }
  }

  for (const root of extremal) search(root);
  for (let root = 0; root < size; root++) search(root);
  return { order, positions };
}

export function hasCycle(cfg: Cfg): boolean {
  const flow = flowOf(cfg, "forward");
  const { order, positions } = reversePostorder(flow);
  return order.some((from) =>
    neighboursOf(flow.outgoing, from).some((to) => positions[to] <= positions[from]),
  );
}

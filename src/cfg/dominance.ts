import { type Cfg, isTest, perCfg } from "./cfg.js";
import { type Flow, flowOf, reversePostorder } from "./flow.js";

/** Stands above the entry, so that a graph with several starts still has one tree. Backward, above the exits. */
export const ROOT = -1;

/** Dominance along a flow. Along the backward flow, it is post-dominance. Blocks go by index. */
export interface Dominance {
  /** For each block, its immediate dominator. */
  readonly parents: Int32Array;
  /** For each block, the joins where its dominance ends: it dominates a predecessor, but not strictly the join. */
  readonly frontiers: readonly (readonly number[])[];
}

const NONE: readonly number[] = [];

export const dominanceOf: (cfg: Cfg) => Dominance = perCfg((cfg) => dominanceAlong(flowOf(cfg, "forward")));

/**
 * For each block, the tests that it is control dependent on: one outcome of such a test leads to the block for
 * sure, and the other may avoid it. They are its post-dominance frontier. A loop's test is not listed for itself.
 */
export const controllersOf: (cfg: Cfg) => Dominance["frontiers"] = perCfg((cfg) =>
  dominanceAlong(flowOf(cfg, "backward")).frontiers.map((frontier, index) => {
    // In a graph made by hand, a block that is no test may have several successors too.
    const controls = (other: number): boolean => other !== index && isTest(cfg.blocks[other]);
    return frontier.every(controls) ? frontier : frontier.filter(controls);
  }),
);

/** Cooper, Harvey and Kennedy's "A Simple, Fast Dominance Algorithm". */
function dominanceAlong(flow: Flow): Dominance {
  const parents = immediateDominators(flow);
  const { starts, blocks } = flow.incoming;
  const frontiers = new Array<readonly number[]>(parents.length).fill(NONE);
  for (let join = 0; join < parents.length; join++) {
    let only: readonly number[] | undefined;
    for (let edge = starts[join]; edge < starts[join + 1]; edge++) {
      for (let block = blocks[edge]; block !== parents[join]; block = parents[block]) {
        if (frontiers[block].at(-1) === join) break;
        only ??= [join];
        frontiers[block] = frontiers[block] === NONE ? only : [...frontiers[block], join];
      }
    }
  }
  return { parents, frontiers };
}

/** A block that the entry does not lead to hangs from the root, or from another such block. */
function immediateDominators(flow: Flow): Int32Array {
  const { starts, blocks } = flow.incoming;
  const { order, positions } = reversePostorder(flow);
  const UNKNOWN = -2;
  const parents = new Int32Array(order.length).fill(UNKNOWN);
  for (const start of flow.extremal) parents[start] = ROOT;

  function commonAncestor(first: number, second: number): number {
    let [one, other] = [first, second];
    while (one !== other) {
      if (one === ROOT || other === ROOT) return ROOT;
      if (positions[one] > positions[other]) one = parents[one];
      else other = parents[other];
    }
    return one;
  }

  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (let position = 0; position < order.length; position++) {
      const block = order[position];
      let parent = parents[block];
      for (let edge = starts[block]; edge < starts[block + 1]; edge++) {
        const source = blocks[edge];
        if (parents[source] === UNKNOWN) continue;
        if (parent !== UNKNOWN) parent = commonAncestor(parent, source);
        else if (positions[source] < position) parent = source;
      }
      if (parent === UNKNOWN) parent = ROOT;
      hasChanged ||= parent !== parents[block];
      parents[block] = parent;
    }
  }
  return parents;
}

import type { Flow, Order } from "../cfg/flow.js";
import { reversePostorder } from "../cfg/flow.js";

/** An order of the blocks in which each loop is one contiguous range that starts with its head. */
export interface LoopOrder extends Order {
  /** By position in `order`: where the loop that starts there ends, exclusive; 0 if none starts there. */
  readonly ends: Int32Array;
}

/**
 * A weak topological order, as Bourdoncle calls it. A head is the target of an edge that goes back in
 * reverse postorder. Every cycle has such an edge, so every cycle has a head, in an irreducible graph too.
 */
export function loopOrder(flow: Flow): LoopOrder {
  const { starts, blocks } = flow.outgoing;
  const { order, positions } = reversePostorder(flow);
  const size = order.length;
  const ends = new Int32Array(size);
  order.forEach((index, position) => {
    for (let edge = starts[index]; edge < starts[index + 1]; edge++) {
      if (positions[blocks[edge]] <= position) ends[positions[blocks[edge]]] = position + 1;
    }
  });
  // Where two loops overlap in the order, the earlier one is extended to contain the later.
  for (let head = size - 1; head >= 0; head--) {
    for (let at = head + 1; at < ends[head]; at = Math.max(at + 1, ends[at])) {
      ends[head] = Math.max(ends[head], ends[at]);
    }
  }
  return { order, positions, ends };
}

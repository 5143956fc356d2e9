import type { Equations, Solution } from "./equations.js";
import { loopOrder } from "./loop-order.js";

/**
 * Finds the least fixed point. It takes the pending blocks in reverse postorder, and goes back to a loop's
 * head only at the end of the loop, so that many `continue`s cost one trip and not one each.
 * With `mostTransfers`, it gives up once it has applied so many transfer functions.
 */
export function solveByWorklist<Fact>(equations: Equations<Fact>): Solution<Fact>;
export function solveByWorklist<Fact>(
  equations: Equations<Fact>,
  mostTransfers: number,
): Solution<Fact> | undefined;
export function solveByWorklist<Fact>(
  equations: Equations<Fact>,
  mostTransfers = Infinity,
): Solution<Fact> | undefined {
  const { size, flow, lattice, mostChanges } = equations;
  const { starts, blocks } = flow.outgoing;
  const entries = flow.incoming.starts;
  const { order, positions, ends } = loopOrder(flow);

  const inputs = equations.bottoms();
  const outputs = equations.bottoms();
  const isPending = new Uint8Array(size).fill(1);
  const changes = new Int32Array(size);
  /** The positions of the pending heads that have been passed. */
  const heads: number[] = [];

  for (let position = 0, transfers = 0; position < size || heads.length > 0; ) {
    if (heads.length > 0 && position >= ends[heads[heads.length - 1]]) position = heads.pop() as number;
    const index = order[position++];
    if (!isPending[index]) continue;
    if (++transfers > mostTransfers) return undefined;
    isPending[index] = 0;
    inputs[index] = equations.input(index, outputs);
    const output = equations.output(index, inputs[index]);
    if (output === outputs[index]) continue;
    // Within a straight run of blocks, passing a fact on is cheaper than comparing it.
    const next = blocks[starts[index]];
    const isStraight =
      starts[index + 1] === starts[index] + 1 &&
      next === order[position] &&
      entries[next + 1] === entries[next] + 1;
    if (!isStraight && lattice.equals(output, outputs[index])) continue;
    outputs[index] = output;
    if (++changes[index] > mostChanges) throw equations.noFixedPoint(index);
    for (let edge = starts[index]; edge < starts[index + 1]; edge++) {
      const target = blocks[edge];
      if (!isPending[target] && positions[target] < position) heads.push(positions[target]);
      isPending[target] = 1;
    }
  }
  return equations.solution(inputs, outputs);
}

import { reversePostorder } from "../cfg/flow.js";
import type { Equations, Solution } from "./equations.js";

/** Finds the least fixed point. It always takes the pending block that is first in reverse postorder. */
export function solveByWorklist<Fact>(equations: Equations<Fact>): Solution<Fact> {
  const { size, flow, lattice, analysis, mostChanges } = equations;
  const { starts, blocks } = flow.outgoing;
  const entries = flow.incoming.starts;
  const order = reversePostorder(flow, analysis.direction);
  const rank = new Int32Array(size);
  for (let position = 0; position < size; position++) rank[order[position]] = position;

  const inputs = equations.bottoms();
  const outputs = equations.bottoms();
  const isPending = new Uint8Array(size).fill(1);
  const changes = new Int32Array(size);

  for (let position = 0; position < size; ) {
    const index = order[position++];
    if (!isPending[index]) continue;
    isPending[index] = 0;
    inputs[index] = equations.input(index, outputs);
    const output = equations.output(index, inputs[index]);
    if (output === outputs[index]) continue;
    // Within a straight run of blocks, passing a fact on is cheaper than comparing it.
    const next = blocks[starts[index]];
    const runsOn =
      starts[index + 1] === starts[index] + 1 &&
      next === order[position] &&
      entries[next + 1] === entries[next] + 1;
    if (!runsOn && lattice.equals(output, outputs[index])) continue;
    outputs[index] = output;
    if (++changes[index] > mostChanges) throw equations.endlessClimb(index);
    for (let edge = starts[index]; edge < starts[index + 1]; edge++) {
      isPending[blocks[edge]] = 1;
      position = Math.min(position, rank[blocks[edge]]);
    }
  }
  return equations.solution(inputs, outputs);
}

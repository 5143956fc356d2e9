import type { Equations, Solution } from "./equations.js";
import { loopOrder } from "./loops.js";

// Starting an inner loop afresh on each trip of the outer one costs time that is exponential in the depth.
// Once the budget is low, a loop goes on from the facts that it has, and is not narrowed. The same goes past
// this many transfers, for an analysis that does not count its costs.
const FREE_TRANSFERS = 50_000;
const TRANSFERS_PER_BLOCK = 20;

/** A loop that is being solved. */
interface Visit {
  readonly head: number;
  /** How often it was narrowed; undefined while it is being widened. */
  narrowings: number | undefined;
}

/**
 * Finds a fixed point in a lattice with infinite chains. Each loop is widened until it rests and then
 * narrowed before what follows it is looked at, so that its overshoot never leaks into the next loop.
 */
export function solveByWidening<Fact>(equations: Equations<Fact>): Solution<Fact> {
  const { size, lattice } = equations;
  const { order, ends } = loopOrder(equations.flow);
  const inputs = equations.bottoms();
  const outputs = equations.bottoms();
  const widenings = new Int32Array(size);
  const open: Visit[] = [];
  let transfers = 0;

  const isAffordable = (): boolean =>
    !equations.scope.budget.isLow && transfers < FREE_TRANSFERS + TRANSFERS_PER_BLOCK * ends[open[0].head];

  function update(index: number, input: Fact): void {
    transfers++;
    inputs[index] = input;
    outputs[index] = equations.output(index, input);
  }

  function enter(head: number): void {
    open.push({ head, narrowings: undefined });
    if (isAffordable()) {
      for (const index of order.subarray(head, ends[head])) {
        inputs[index] = outputs[index] = lattice.bottom;
        widenings[index] = 0;
      }
    }
    const index = order[head];
    update(index, equations.widened(index, inputs[index], equations.input(index, outputs), widenings[index]));
  }

  /** After a trip: whether the fact at the head moved, so that the loop needs another. */
  function movesOn(visit: Visit): boolean {
    const index = order[visit.head];
    const previous = inputs[index];
    const next = equations.input(index, outputs);
    const movesTo = (input: Fact): boolean => {
      if (lattice.equals(input, previous)) return false;
      update(index, input);
      return true;
    };
    if (visit.narrowings === undefined) {
      if (movesTo(equations.widened(index, previous, next, widenings[index]))) {
        widenings[index]++;
        return true;
      }
      visit.narrowings = 0;
    }
    return isAffordable() && movesTo(equations.narrowed(previous, next, visit.narrowings++));
  }

  for (let position = 0; position < size || open.length > 0; ) {
    const visit = open.at(-1);
    if (visit !== undefined && position === ends[visit.head]) {
      if (movesOn(visit)) position = visit.head + 1;
      else open.pop();
    } else if (ends[position] > 0) {
      enter(position++);
    } else {
      const index = order[position++];
      update(index, equations.input(index, outputs));
    }
  }
  return equations.solution(inputs, outputs);
}

import type { Equations, Solution } from "./equations.js";
import { loopOrder } from "./loop-order.js";
import type { LoopOperator } from "./steps.js";

// Starting an inner loop afresh on each trip of the outer one costs time that is exponential in the depth.
// So once the budget is low, a loop keeps the facts that it has, and is not narrowed. An analysis that does not
// count its costs is treated in the same way after this many transfers.
const FREE_TRANSFERS = 50_000;
const TRANSFERS_PER_BLOCK = 20;

/** A loop that is being solved. */
interface OpenLoop {
  readonly head: number;
  /** How often it was narrowed; undefined while it is being widened. */
  narrowings: number | undefined;
}

/** The solver has just looked at a block. It goes on to change `open`, so read that before the next visit. */
export interface Visit {
  readonly index: number;
  /** What changed the input of a loop's head after a trip. */
  readonly operator: LoopOperator | undefined;
  /** The position in `loopOrder` at which the solver goes on, and the loops that it is in there, outermost first. */
  readonly position: number;
  readonly open: readonly { readonly head: number }[];
}

/**
 * Finds a fixed point in a lattice with infinite chains. Each loop is widened until it is stable and then
 * narrowed before what follows it is looked at, so that the next loop never starts from facts that are widened too far.
 */
export function solveByWidening<Fact>(equations: Equations<Fact>): Solution<Fact> {
  const [inputs, outputs] = [equations.bottoms(), equations.bottoms()];
  for (const _ of wideningVisits(equations, inputs, outputs));
  return equations.solution(inputs, outputs);
}

/** Solves as `solveByWidening` says, and yields after each block. It keeps the facts in `inputs` and `outputs`, which start at bottom. */
export function* wideningVisits<Fact>(
  equations: Equations<Fact>,
  inputs: Fact[],
  outputs: Fact[],
): Generator<Visit> {
  const { size, lattice } = equations;
  const { order, ends } = loopOrder(equations.flow);
  const widenings = new Int32Array(size);
  const open: OpenLoop[] = [];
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

  /** After a trip, widens or narrows at the head. Returns which of them changed its fact, if either did. */
  function updateHead(loop: OpenLoop): LoopOperator | undefined {
    const index = order[loop.head];
    const previous = inputs[index];
    const next = equations.input(index, outputs);
    const changesTo = (input: Fact): boolean => {
      if (lattice.equals(input, previous)) return false;
      update(index, input);
      return true;
    };
    if (loop.narrowings === undefined) {
      if (changesTo(equations.widened(index, previous, next, widenings[index]))) {
        widenings[index]++;
        return "widen";
      }
      loop.narrowings = 0;
    }
    return isAffordable() && changesTo(equations.narrowed(previous, next, loop.narrowings++))
      ? "narrow"
      : undefined;
  }

  for (let position = 0; position < size || open.length > 0; ) {
    const loop = open.at(-1);
    const isEndOfTrip = loop !== undefined && position === ends[loop.head];
    const index = order[isEndOfTrip ? loop.head : position];
    const operator = isEndOfTrip ? updateHead(loop) : undefined;
    if (isEndOfTrip) {
      if (operator) position = loop.head + 1;
      else open.pop();
    } else if (ends[position] > 0) {
      enter(position++);
    } else {
      update(index, equations.input(index, outputs));
      position++;
    }
    yield { index, operator, position, open };
  }
}

import { neighboursOf } from "../cfg/flow.js";
import type { Equations } from "./equations.js";
import { kleeneChain } from "./kleene.js";
import { type LoopOrder, loopOrder } from "./loop-order.js";
import type { LoopOperator, Step, Strategy } from "./steps.js";
import { type Visit, wideningVisits } from "./widening.js";

// Iteration as a student does it by hand. Unlike the Kleene chain, these strategies use each new fact at once.
// With widening the result depends on the order of the visits, so there they keep to the solver's order.

/** From bottom, which is the first step, to the solution. */
export function* stepsBy<Fact>(strategy: Strategy, equations: Equations<Fact>): Generator<Step<Fact>> {
  if (strategy === "kleene") return yield* kleeneChain(equations);
  const facts = new CurrentFacts(equations);
  const widens = equations.lattice.widen !== undefined;
  const order = loopOrder(equations.flow);
  if (strategy === "round-robin") {
    yield facts.step();
    yield* (widens ? roundsWithWidening : roundRobin)(facts, order);
  } else {
    yield { ...facts.step(), worklist: [...order.order] };
    yield* (widens ? worklistWithWidening : worklist)(facts, order);
  }
}

class CurrentFacts<Fact> {
  readonly inputs: Fact[];
  readonly outputs: Fact[];

  constructor(readonly equations: Equations<Fact>) {
    [this.inputs, this.outputs] = [equations.bottoms(), equations.bottoms()];
  }

  /** Computes both facts of a block anew, and tells which of them changed. */
  visit(index: number): { readonly input: boolean; readonly output: boolean } {
    const { equations, inputs, outputs } = this;
    const [input, output] = [inputs[index], outputs[index]];
    inputs[index] = equations.input(index, outputs);
    outputs[index] = equations.output(index, inputs[index]);
    const { lattice } = equations;
    return { input: !lattice.equals(input, inputs[index]), output: !lattice.equals(output, outputs[index]) };
  }

  step(operators: ReadonlyMap<number, LoopOperator> = new Map()): Step<Fact> {
    return { ...this.equations.solution([...this.inputs], [...this.outputs]), operators };
  }
}

/** Visits all the blocks in reverse postorder, until a round changes nothing. */
function* roundRobin<Fact>(facts: CurrentFacts<Fact>, { order }: LoopOrder): Generator<Step<Fact>> {
  for (let isChanged = true; isChanged; ) {
    isChanged = Array.from(order, (index) => facts.visit(index)).some(({ input, output }) => input || output);
    yield facts.step();
  }
}

/** Takes the first block of a queue. If its output changes, the blocks that this flows to join the queue. */
function* worklist<Fact>(facts: CurrentFacts<Fact>, { order }: LoopOrder): Generator<Step<Fact>> {
  const queue = new Set(order);
  for (const index of queue) {
    queue.delete(index);
    if (facts.visit(index).output)
      for (const next of neighboursOf(facts.equations.flow.outgoing, index)) queue.add(next);
    yield { ...facts.step(), visited: index, worklist: [...queue] };
  }
}

const operatorsOf = ({ index, operator }: Visit): Map<number, LoopOperator> =>
  new Map(operator && [[index, operator]]);

/** A round ends where the solver goes back to the head of a loop. */
function* roundsWithWidening<Fact>(facts: CurrentFacts<Fact>, { ends }: LoopOrder): Generator<Step<Fact>> {
  const { equations, inputs, outputs } = facts;
  let operators = new Map<number, LoopOperator>();
  for (const visit of wideningVisits(equations, inputs, outputs)) {
    const { position, open } = visit;
    if (visit.operator) operators = operatorsOf(visit);
    if (position < (open.length > 0 ? ends[open[open.length - 1].head] : equations.size)) continue;
    yield facts.step(operators);
    operators = new Map();
  }
}

/** The rest of each loop waits, and then its head. If the head changes, its body comes first again. */
function* worklistWithWidening<Fact>(
  facts: CurrentFacts<Fact>,
  { order, ends }: LoopOrder,
): Generator<Step<Fact>> {
  for (const visit of wideningVisits(facts.equations, facts.inputs, facts.outputs)) {
    let waiting: number[] = [];
    let { position } = visit;
    for (const { head } of visit.open.toReversed()) {
      waiting = [...waiting, ...order.subarray(position, ends[head]), order[head]];
      position = ends[head];
    }
    yield {
      ...facts.step(operatorsOf(visit)),
      visited: visit.index,
      worklist: [...waiting, ...order.subarray(position)],
    };
  }
}

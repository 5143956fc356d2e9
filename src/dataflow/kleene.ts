import type { Equations } from "./equations.js";
import { loopOrder } from "./loop-order.js";
import type { Step } from "./steps.js";

/**
 * The ascending Kleene chain ⊥, F(⊥), F²(⊥), … up to and including the first repeat. Every In and Out
 * of a step is computed from the step before alone. The last step is the least fixed point.
 *
 * If the lattice widens, the chain climbs by ∇ at the loop heads, and from its first repeat it descends
 * by △ to a second one.
 */
export function* kleeneChain<Fact>(equations: Equations<Fact>): Generator<Step<Fact>> {
  const { lattice } = equations;
  const same = (left: readonly Fact[], right: readonly Fact[]): boolean =>
    left.every((fact, index) => lattice.equals(fact, right[index]));
  const { order, ends } = loopOrder(equations.flow);
  const heads = lattice.widen ? order.filter((_, position) => ends[position] > 0) : [];
  const phases = heads.length > 0 && lattice.narrow ? (["widen", "narrow"] as const) : (["widen"] as const);
  let inputs = equations.bottoms();
  let outputs = equations.bottoms();
  yield { ...equations.solution(inputs, outputs), operators: new Map() };

  for (const phase of phases) {
    const trips = new Int32Array(equations.size);
    for (let isRepeat = false; !isRepeat; ) {
      const nextInputs = inputs.map((_, index) => equations.input(index, outputs));
      const nextOutputs = inputs.map((input, index) => equations.output(index, input));
      const operators = new Map<number, typeof phase>();
      for (const head of heads) {
        const [previous, plain] = [inputs[head], nextInputs[head]];
        nextInputs[head] =
          phase === "widen"
            ? equations.widened(head, previous, plain, trips[head])
            : equations.narrowed(previous, plain, trips[head]);
        if (lattice.equals(nextInputs[head], previous) || lattice.equals(previous, lattice.bottom)) continue;
        trips[head]++;
        if (phase === "narrow" || !lattice.equals(nextInputs[head], plain)) operators.set(head, phase);
      }
      yield { ...equations.solution(nextInputs, nextOutputs), operators };
      isRepeat = same(inputs, nextInputs) && same(outputs, nextOutputs);
      [inputs, outputs] = [nextInputs, nextOutputs];
    }
  }
}

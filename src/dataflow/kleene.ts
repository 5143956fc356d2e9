import type { Equations, Solution } from "./equations.js";

/**
 * The ascending Kleene chain ⊥, F(⊥), F²(⊥), … up to and including the first repeat. Every In and Out
 * of a step is computed from the step before alone. The last step is the least fixed point.
 */
export function* kleeneChain<Fact>(equations: Equations<Fact>): Generator<Solution<Fact>> {
  const same = (left: readonly Fact[], right: readonly Fact[]): boolean =>
    left.every((fact, index) => equations.lattice.equals(fact, right[index]));
  let inputs = equations.bottoms();
  let outputs = equations.bottoms();
  yield equations.solution(inputs, outputs);
  for (;;) {
    const nextInputs = inputs.map((_, index) => equations.input(index, outputs));
    const nextOutputs = inputs.map((input, index) => equations.output(index, input));
    yield equations.solution(nextInputs, nextOutputs);
    if (same(inputs, nextInputs) && same(outputs, nextOutputs)) return;
    [inputs, outputs] = [nextInputs, nextOutputs];
  }
}

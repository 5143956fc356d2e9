import { isKept } from "../../algebra/effects.js";
import { remainsOf } from "../../algebra/known-outcome.js";
import { isPure } from "../../algebra/purity.js";
import type { Coverage } from "../../equivalence/testing/coverage.js";
import type { Assert, Assume, If, Program, Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { type Compound, isCompound } from "../../syntax/compound.js";
import { bodiesOfProgram } from "../../syntax/walk.js";
import { inOrderOfTrial, MARKER, type Proposal } from "./proposal.js";

type Tested = Compound | Assert | Assume;

/** For each outcome of a test that no run has had so far, the proposal that none can. */
export function* unseenOutcomes(program: Program, coverage: Coverage): Generator<Proposal> {
  for (const node of inOrderOfTrial(bodiesOfProgram(program).flat())) {
    if (isKept(node) || !(isCompound(node) || node.type === "Assert" || node.type === "Assume")) continue;
    for (const never of [true, false]) {
      if (coverage.has(node, never)) continue;
      if (isPure(node.test) && !coverage.faultsAt(node)) {
        if (remainsOf(node, !never)) yield withoutTest(node, never);
      } else if (node.type === "If" && armOf(node, never).some(({ type }) => type !== "Skip")) {
        yield withoutArm(node, never);
      }
    }
  }
}

const armOf = (node: If, outcome: boolean): readonly Statement[] =>
  outcome ? node.consequent : node.alternate;

/** The first run that had the outcome would print the marker. */
function withoutTest(node: Tested, never: boolean): Proposal {
  const edit = (now: Statement): readonly Statement[] => remainsOf(now as Tested, !never) ?? [now];
  const check = build.if(never ? node.test : build.not(node.test), [MARKER]);
  const checked = (now: Statement): Statement[] =>
    node.type === "Repeat" ? [...edit(now), check] : [check, ...edit(now)];
  return { node, claim: `never ${never}`, edit, compared: [checked, edit] };
}

/** The test has an effect, so it stays. */
function withoutArm(node: If, never: boolean): Proposal {
  const withArm = (arm: readonly Statement[]) => (now: Statement) => [
    { ...(now as If), [never ? "consequent" : "alternate"]: arm },
  ];
  return { node, claim: `never ${never}`, edit: withArm([]), compared: [withArm([MARKER]), withArm([])] };
}

import { describeVerification, THOROUGH, verify } from "../equivalence/testing/verify.js";
import { WhilecError } from "../error.js";
import { type LiveOutOption, liveOutOfProgram } from "../pipeline/live-out.js";
import type { Program } from "../syntax/ast.js";
import { parse } from "../syntax/parse/parse.js";

export interface BehaviourOptions {
  /** Default: as `optimize` would choose for the original. */
  readonly liveOut?: LiveOutOption | undefined;
}

/** If no run comes to an end, that is an error with or without `.not`: nothing was shown either way. */
export function toBehaveLike(
  received: string | Program,
  original: string | Program,
  options: BehaviourOptions = {},
): { pass: boolean; message: () => string } {
  const [before, after] = [original, received].map(asProgram);
  const { names } = liveOutOfProgram(before, { option: options.liveOut, warn: () => {} });
  const { counterexample, ...runs } = verify(before, after, names, THOROUGH);
  if (counterexample) {
    const start = counterexample.flags === "" ? "all variables at 0" : counterexample.flags.trim();
    return {
      pass: false,
      message: () => `the programs behave differently, with ${start}\n${counterexample.summary}`,
    };
  }
  if (runs.passed === 0) throw new WhilecError("usage", `toBehaveLike is ${describeVerification(runs)}`);
  return {
    pass: true,
    message: () => `expected the programs to differ, but they were ${describeVerification(runs)}`,
  };
}

function asProgram(value: string | Program): Program {
  if (typeof value === "string") return parse(value, { extensions: "all" });
  if (value?.type === "Program") return value;
  throw new WhilecError("usage", "toBehaveLike compares programs, given as While text or as Program nodes");
}

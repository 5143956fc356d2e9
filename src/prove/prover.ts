import { DEFAULT_SECONDS, decide } from "../equivalence/proof/decide.js";
import { WhilecError } from "../error.js";
import type { Prover } from "../pipeline/checks.js";
import { z3 } from "./z3.js";

export function checkSeconds(seconds: number): number {
  if (typeof seconds === "number" && seconds > 0) return seconds;
  throw new WhilecError("usage", `the timeout must be a number of seconds above 0, not ${seconds}`);
}

/** A prover that has so many seconds for all that it is asked. */
export function proverWithin(seconds = DEFAULT_SECONDS): Prover {
  let left = checkSeconds(seconds) * 1000;
  return (before, after, liveOut) => {
    const deadline = performance.now() + left;
    const { verdict } = decide([before, after], liveOut, { solver: z3, seconds, deadline });
    left = deadline - performance.now();
    return verdict;
  };
}

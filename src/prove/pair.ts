import type { Verdict } from "../equivalence/proof/prove.js";
import { type LiveOut, type LiveOutRequest, liveOutOfProgram } from "../pipeline/live-out.js";
import type { Program } from "../syntax/ast.js";

export interface Proof {
  readonly verdict: "equivalent" | "different" | "unknown";
  /** With "different": a start from which the two differ. A variable that is not listed starts at 0. */
  readonly counterexample?: {
    readonly state: Readonly<Record<string, bigint>>;
    readonly input: readonly bigint[];
  };
  /** Unless "equivalent": what each side does, or what was left open. */
  readonly reason?: string;
}

/** The first program decides, but a list may also name a variable that only the second has. */
export function liveOutOfPair(before: Program, after: Program, request: LiveOutRequest): LiveOut {
  const isList = Array.isArray(request.option) && !["all", "none"].includes(request.option.join());
  return liveOutOfProgram(isList ? { ...before, body: [...before.body, ...after.body] } : before, request);
}

export function proofOf(verdict: Verdict): Proof {
  if (verdict.verdict !== "different") return verdict;
  const { state, input, summary } = verdict.counterexample;
  return {
    verdict: "different",
    counterexample: { state: Object.fromEntries(state), input },
    reason: summary.trim().replace(/\n +after: +/, "; after: "),
  };
}

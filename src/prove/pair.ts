import type { Verdict } from "../equivalence/proof/decide.js";
import type { Prover } from "../pipeline/checks.js";
import { type LiveOut, type LiveOutRequest, liveOutOfProgram } from "../pipeline/live-out.js";
import type { Program } from "../syntax/ast.js";
import { extensionsOf } from "../syntax/extensions.js";
import { notesOn } from "./notes.js";
import { runOptionsOf } from "./run-options.js";

export interface Proof {
  readonly verdict: "equivalent" | "different" | "unknown";
  /** With "different": a start from which the two differ. A variable, cell or choice that is not listed is 0. */
  readonly counterexample?: {
    readonly state: Readonly<Record<string, bigint>>;
    readonly input: readonly bigint[];
    /** If the programs have arrays: their initial cells, by index. */
    readonly arrays?: Readonly<Record<string, Readonly<Record<string, bigint>>>>;
    /** If the programs have choices. */
    readonly choices?: readonly bigint[];
    /** If the programs are libraries: the call to make. */
    readonly call?: { readonly name: string; readonly arguments: readonly bigint[] };
  };
  /** Unless "equivalent": what each side does, or what was left open. */
  readonly reason?: string;
  /** With "equivalent", if there are any: what the verdict does not cover, such as a variable that was not compared. */
  readonly notes?: readonly string[];
}

/**
 * The live-out variables are those of the first program, but an explicit list may name one that only the second
 * has.
 */
export function liveOutOfPair(before: Program, after: Program, request: LiveOutRequest): LiveOut {
  const isList = Array.isArray(request.option) && !["all", "none"].includes(request.option.join());
  if (!isList) return liveOutOfProgram(before, request);
  const procedures =
    before.procedures || after.procedures
      ? [before, after].flatMap((each) => each.procedures ?? [])
      : undefined;
  return liveOutOfProgram({ ...before, procedures, body: [...before.body, ...after.body] }, request);
}

/** The verdict on two programs that a user brought, with its notes. */
export function provePair(
  before: Program,
  after: Program,
  liveOut: LiveOut,
  prover: Prover,
): Verdict & Pick<Proof, "notes"> {
  const verdict = prover(before, after, liveOut.names);
  const notes = verdict.verdict === "equivalent" ? notesOn(before, after, liveOut, prover) : [];
  return notes.length > 0 ? { ...verdict, notes } : verdict;
}

export function proofOf(verdict: Verdict, programs: readonly Program[]): Proof {
  if (verdict.verdict !== "different") return verdict;
  const { state, input, arrays, choices, call } = runOptionsOf(verdict.counterexample);
  const used = programs.flatMap((program) => [...extensionsOf(program)]);
  return {
    verdict: "different",
    counterexample: {
      state,
      input,
      ...(used.includes("arrays") && { arrays }),
      ...(used.includes("choices") && { choices }),
      ...(call && { call }),
    },
    reason: verdict.counterexample.summary.trim().replace(/\n +after: +/, "; after: "),
  };
}

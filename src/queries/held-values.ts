import { availableAssignments } from "../analyses/available-assignments.js";
import { solve } from "../dataflow/analyze.js";
import type { Arithmetic, Program, Statement } from "../syntax/ast.js";
import type { QueryContext } from "./context.js";
import { graphFor } from "./context.js";
import { commonAnswer, occurrencesIn } from "./occurrences.js";

/** What the available assignments say of the statements' own expressions. */
export interface HeldValues {
  /** Always true. It is kept for passes that ask it before `holderOf`. */
  concerns(node: Statement): boolean;
  /**
   * For an operation in the statement, a variable that already holds its value. For a variable in it, the
   * one that it is a copy of.
   */
  holderOf(node: Statement, part: Arithmetic): string | undefined;
}

/** `context` is that of a pass. `program` is the one that it was given, or one that it has made. */
export function heldValues(program: Program, context: QueryContext): HeldValues {
  const cfg = graphFor(program, context);
  const cached = cfg === context.cfg ? context.analysis?.(availableAssignments) : undefined;
  const before = cached
    ? cfg.blocks.map(({ node }) => cached.before(node))
    : solve(availableAssignments, { cfg, liveOut: new Set() }).before;
  const occurrences = occurrencesIn(cfg);
  return {
    concerns: () => true,
    holderOf: (node, part) =>
      commonAnswer(occurrences(node), (index) => {
        if (part.type !== "Variable") return before[index].holderOf(part);
        const value = before[index].valueIn(part.name);
        return value?.type === "Variable" ? value.name : undefined;
      }),
  };
}

import { availableAssignments } from "../analyses/available-assignments.js";
import type { Arithmetic, Program, Statement } from "../syntax/ast.js";
import { commonAnswer, occurrencesIn } from "./occurrences.js";
import type { QueryContext } from "./solve-for.js";
import { graphFor, solveFor } from "./solve-for.js";

/** What the available assignments say of the statements' own expressions. */
export interface HeldValues {
  /** False only if `holderOf` has no answer for the statement. */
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
  const available = solveFor(cfg, availableAssignments, context);
  const occurrences = occurrencesIn(cfg);
  return {
    concerns: () => true,
    holderOf: (node, part) =>
      commonAnswer(occurrences(node), (index) => {
        if (part.type !== "Variable") return available.before(index).holderOf(part);
        const value = available.before(index).valueIn(part.name);
        return value?.type === "Variable" ? value.name : undefined;
      }),
  };
}

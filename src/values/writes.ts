import { isPure } from "../algebra/purity.js";
import type { Assign, Condition } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { cellOf, operandsAndCellOf } from "../syntax/cells.js";
import type { CellWrite } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
import { readsOf } from "../syntax/walk.js";
import { assigning, type Cases, mergedDownTo, surviving, union } from "./cases.js";
import type { CaseValues } from "./facts.js";

// What the statements that write do to the cases.

export function afterAssignment(known: CaseValues, { target, value }: Assign): Cases {
  if (isCondition(value)) return assigningTruth(known, target, value);
  if (value.type === "Indicator") return assigningTruth(known, target, value.operand);
  return assigning(mergedDownTo(known.precision.cases, known.cases), target, value);
}

/** The two outcomes become cases of their own, so that a later test of the variable recalls the condition. */
function assigningTruth(known: CaseValues, name: string, test: Condition): Cases {
  const holding = (outcome: boolean): Cases =>
    assigning(known.assuming(test, outcome).cases, name, build.integer(Number(outcome)));
  return union(holding(true), holding(false));
}

/** All that was known of the array's cells is forgotten. Only the cell that is stored to has a known value. */
export function afterCellWrite(known: CaseValues, node: CellWrite): CaseValues {
  const evaluated = operandsAndCellOf(node).reduce(
    surviving,
    mergedDownTo(known.precision.cases, known.cases),
  );
  const written = known.withCases(assigning(evaluated, node.array, undefined));
  if (node.type !== "Store" || readsOf(node).includes(node.array)) return written;
  const holds = build.comparison("=", cellOf(node), node.value);
  return isPure(holds) ? written.assuming(holds, true) : written;
}

import { mayAlias } from "../algebra/aliasing.js";
import { isPure } from "../algebra/purity.js";
import type { Constraint } from "../domains/constraints.js";
import type { Arithmetic, Assign, Condition } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { cellOf, cellsReadBy, operandsAndCellOf } from "../syntax/cells.js";
import type { CellWrite } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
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

/** All that was known of a cell which may be the written one is forgotten. Only constraints know of cells. */
export function afterCellWrite(known: CaseValues, node: CellWrite): CaseValues {
  const evaluated = operandsAndCellOf(node).reduce(
    surviving,
    mergedDownTo(known.precision.cases, known.cases),
  );
  const isUnchanged = ({ form }: Constraint): boolean =>
    form.terms.every(({ atom }) => !atom.names.includes(node.array) || !mayRead(atom.node, node));
  const written = known.withCases(
    evaluated.map((state) => ({ ...state, constraints: state.constraints.filter(isUnchanged) })),
  );
  if (node.type !== "Store" || mayRead(node.index, node) || mayRead(node.value, node)) return written;
  const holds = build.comparison("=", cellOf(node), node.value);
  return isPure(holds) ? written.assuming(holds, true) : written;
}

const mayRead = (expression: Arithmetic, written: CellWrite): boolean =>
  cellsReadBy(build.print(expression)).some((cell) => mayAlias(cell, written));

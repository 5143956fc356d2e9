import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver-types";
import { values } from "../../analyses/values.js";
import type { Condition, Statement } from "../../syntax/ast.js";
import { goesOnIf, isCompound, isLoop } from "../../syntax/compound.js";
import { testOf, variablesIn } from "../../syntax/walk.js";
import { SOURCE } from "../questions.js";
import type { AnalyzedDocument } from "./analyzed-document.js";

/** The tests that always come out the same way, by the analysis of values, whatever the level. */
export function constantTestsIn(document: AnalyzedDocument): Diagnostic[] {
  return document.blocks.flatMap(({ start, end, block: { node } }) => {
    const test = testOf(node);
    if (test === undefined || isPlainEndlessLoop(node, test)) return [];
    const known = document.factsOf(values).before(node);
    const outcome = known.outcome(test);
    if (outcome === undefined) return [];
    const reason = variablesIn(test).length === 0 ? "" : `: ${known.explain(test)} here`;
    return {
      range: document.positions.rangeOf({ start, end }),
      severity: severityOf(node, outcome),
      source: SOURCE,
      code: "constant-test",
      message: `this test is always ${outcome}${reason}`,
    };
  });
}

/** `while true` is written on purpose. */
const isPlainEndlessLoop = (node: Statement, test: Condition): boolean =>
  isLoop(node) && test.type === "Truth" && test.value === goesOnIf(node);

/** An assertion that holds is good news, and one that fails stops every run that gets there. */
function severityOf(node: Statement, outcome: boolean): DiagnosticSeverity {
  if (isCompound(node)) return DiagnosticSeverity.Information;
  return outcome ? DiagnosticSeverity.Hint : DiagnosticSeverity.Warning;
}

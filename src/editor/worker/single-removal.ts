import { optimizeProgram } from "../../pipeline/job.js";
import type { NodeTest } from "../../pipeline/kept.js";
import { deadIn } from "../../report/source-marks.js";
import type { Program, Statement } from "../../syntax/ast.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { bodiesOf, forEachStatement, someStatement } from "../../syntax/walk.js";
import type { AnalyzedText } from "./analyzed-text.js";

/**
 * The program without one dead statement or procedure, or undefined if that cannot go alone. Often it cannot: in
 * `d := 1; x := 9 / d` both may be dead, but without the first the second may fault.
 *
 * The built-in passes decide. They run again with all else kept, so the result is as sound as any of theirs.
 * A plugin has no say, since it need not respect what is kept.
 */
export function withoutOnly(text: AnalyzedText, subject: Statement | Procedure): Program | undefined {
  const { program } = text.parsed;
  const { passes, builtIn, liveOut } = text.setup.job;
  const optimization = optimizeProgram(program, {
    passes: passes.filter((pass) => builtIn.has(pass)),
    builtIn,
    liveOut: { ...liveOut, warn: () => {} },
    wantsRemarks: false,
    mayChange: withDeadBodies(subject, deadIn(program, text.optimized)),
  });
  return deadIn(program, optimization)(subject) ? optimization.program : undefined;
}

/** Holds for `subject`, and throughout those of its bodies that are wholly dead. */
function withDeadBodies(subject: Statement | Procedure, isDead: NodeTest): NodeTest {
  const keyOf = (node: Statement | Procedure): unknown =>
    node.type === "Procedure" ? node.name : node.origin?.id;
  const keys = new Set([keyOf(subject)]);
  for (const body of subject.type === "Procedure" ? [subject.body] : bodiesOf(subject)) {
    if (!someStatement(body, (node) => !isDead(node)))
      forEachStatement(body, (node) => keys.add(keyOf(node)));
  }
  return (node) => keys.has(keyOf(node));
}

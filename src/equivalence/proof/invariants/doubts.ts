import { mayFault } from "../../../algebra/constant-value.js";
import type { Statement } from "../../../syntax/ast.js";
import { goesOnIf, isLoop } from "../../../syntax/compound.js";
import { forEachStatement } from "../../../syntax/walk.js";
import type { Coverage } from "../../testing/coverage.js";
import type { Doubts } from "./horn-clauses.js";

/**
 * Why the other program may do without some statements of this body: an assertion may always hold, a division may
 * be safe, and a test may never have the outcome that no run has shown.
 */
export function doubtsIn(
  body: readonly Statement[],
  isShared: (node: Statement) => boolean,
  coverage: Coverage,
): Doubts {
  const doubts = new Map<Statement, { outcome?: boolean }>();
  forEachStatement(body, (node) => {
    if (isShared(node)) return;
    if (node.type === "Assert" || node.type === "Assume") doubts.set(node, { outcome: false });
    else if (node.type === "Assign" && mayFault(node.value)) doubts.set(node, {});
    else if (isLoop(node) && !coverage.has(node, goesOnIf(node))) doubts.set(node, { outcome: true });
    else if (node.type === "If") {
      const unseen = [true, false].filter((outcome) => !coverage.has(node, outcome));
      // Of a test that no run has come to, the first arm is taken to be dead, as it is in `if error then print 1`.
      const [outcome] = unseen;
      if (outcome !== undefined) doubts.set(node, { outcome });
    }
  });
  return doubts;
}

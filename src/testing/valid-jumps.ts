import type { Statement } from "../syntax/ast.js";
import { isLoop, jumpsOf } from "../syntax/compound.js";
import type { For } from "../syntax/extended-ast.js";
import { kindOf } from "../syntax/kinds.js";
import { bodiesOf, mayWriteOf } from "../syntax/walk.js";

/** Whether each `break` and `continue` is in a loop, and each `For` is one that the parser could have made. */
export function hasValidJumps(body: readonly Statement[], isInLoop = false): boolean {
  return body.every((node) => {
    if (node.type === "Break" || node.type === "Continue") return isInLoop;
    if (node.type === "For" && !needsItsStep(node)) return false;
    return bodiesOf(node).every((inner) => hasValidJumps(inner, isInLoop || isLoop(node)));
  });
}

function needsItsStep(loop: For): boolean {
  const [step, ...more] = loop.step;
  const isStep = step !== undefined && mayWriteOf(step).length > 0 && !kindOf(step).effects.includes("input");
  return isStep && more.length === 0 && jumpsOf(loop).some(({ type }) => type === "Continue");
}

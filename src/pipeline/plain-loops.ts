import type { Program, Statement } from "../syntax/ast.js";
import { isLoop, jumpsOf } from "../syntax/compound.js";
import type { For } from "../syntax/extended-ast.js";
import { rewrite } from "../syntax/rewrite.js";
import { mapBodies, mayWriteOf } from "../syntax/walk.js";

/**
 * Makes a `While` of each `For` that its text would not be read as: one that has lost its last `continue`, or whose
 * step is no longer one assignment. The step goes to the end of the body, and before each `continue`.
 */
export function withPlainLoops(program: Program): Program {
  return rewrite(program, {
    For(node) {
      if (isWritable(node)) return undefined;
      const { step, ...loop } = node;
      const withSteps = (body: readonly Statement[]): readonly Statement[] =>
        body.flatMap((inner) => {
          if (inner.type === "Continue") return [...step, inner];
          return isLoop(inner) ? inner : mapBodies(inner, withSteps);
        });
      return { ...loop, type: "While", body: [...withSteps(loop.body), ...step] };
    },
  });
}

const isWritable = (loop: For): boolean =>
  loop.step.length === 1 &&
  mayWriteOf(loop.step[0]).length > 0 &&
  jumpsOf(loop).some(({ type }) => type === "Continue");

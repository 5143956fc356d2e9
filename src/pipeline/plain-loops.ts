import type { Program } from "../syntax/ast.js";
import { jumpsOf } from "../syntax/compound.js";
import { rewrite } from "../syntax/rewrite.js";

/** A `For` that has lost its step or its last `continue` becomes the `While` that its text is read as. */
export function withPlainLoops(program: Program): Program {
  return rewrite(program, {
    For({ step, ...loop }) {
      const plain = { ...loop, type: "While" } as const;
      if (step.length > 0 && jumpsOf(plain).some(({ type }) => type === "Continue")) return undefined;
      return { ...plain, body: [...loop.body, ...step] };
    },
  });
}

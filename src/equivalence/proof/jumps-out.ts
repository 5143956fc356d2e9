import type { Statement } from "../../syntax/ast.js";
import { jumpsOf, type Loop } from "../../syntax/compound.js";
import { forEachStatement } from "../../syntax/walk.js";

/** A `break`, a `return` or a `halt` by which a run may leave the loop, if there is one. */
export function jumpOutOf(loop: Loop): Statement | undefined {
  let found = jumpsOf(loop).find(({ type }) => type === "Break");
  forEachStatement(loop.body, (node) => {
    if (node.type === "Halt" || node.type === "Return") found ??= node;
  });
  return found;
}

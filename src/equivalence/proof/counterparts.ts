import type { Program } from "../../syntax/ast.js";
import { isLoop, type Loop } from "../../syntax/compound.js";
import { outline } from "../../syntax/show.js";
import { forEachStatement } from "../../syntax/walk.js";
import type { Both, Side } from "./core/invariant.js";

/** Whether a loop seems to be in the other program too. */
export type CounterpartTest = (side: Side, loop: Loop) => boolean;

/** Goes by a loop's id if a pass made one program from the other, and otherwise by its text. */
export function counterpartTestFor(programs: Both<Program>, checkDeadline: () => void): CounterpartTest {
  const areRelated = programs[0].origin !== undefined && programs[0].origin === programs[1].origin;
  function keyOf(loop: Loop): unknown {
    checkDeadline();
    return areRelated ? loop.origin?.id : outline([loop]);
  }
  const keys = programs.map(({ body }) => {
    const found = new Set<unknown>();
    forEachStatement(body, (node) => isLoop(node) && found.add(keyOf(node)));
    return found;
  });
  return (side, loop) => keys[1 - side].has(keyOf(loop));
}

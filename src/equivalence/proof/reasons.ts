import type { Program, Statement } from "../../syntax/ast.js";
import { isLoop, keywordOf, type Loop } from "../../syntax/compound.js";
import { locator } from "../../syntax/locate.js";
import { show } from "../../syntax/show.js";
import { forEachStatement } from "../../syntax/walk.js";
import { clip } from "../../wording.js";
import type { Gap } from "./core/goal.js";
import type { Both, Side } from "./core/invariant.js";
import { SIDES } from "./guess.js";
import { jumpOutOf } from "./jumps-out.js";

/** What a proof left open. It also names a jump out of a loop, since that is then often the cause. */
export function describeGap({ claim, loop }: Gap, programs: Both<Program>): string {
  function placeOf(side: Side, node: Statement): string {
    const line = locator(programs[side])(node.origin?.start)?.line;
    return `${line === undefined ? "in" : `on line ${line} of`} the ${side === 0 ? "first" : "second"} program`;
  }

  const subject = loop ? `for the loop "${headingOf(loop.node)}" ${placeOf(loop.side, loop.node)}, ` : "";
  const open = `${subject}could not show that ${claim}`;
  const loops = loop ? [loop] : [];
  for (const side of SIDES)
    forEachStatement(programs[side].body, (node) => isLoop(node) && loops.push({ side, node }));
  for (const { side, node } of loops) {
    const jump = jumpOutOf(node);
    if (jump) return `${open}; the "${show(jump)}" ${placeOf(side, jump)} jumps out of a loop`;
  }
  return open;
}

function headingOf(loop: Loop): string {
  const test = clip(show(loop));
  if (loop.type === "Repeat") return `${keywordOf(loop)} … ${loop.until ? "until" : "while"} ${test}`;
  return loop.type === "For" ? `for (…; ${test}; …)` : `while ${test}`;
}

import type { Statement } from "../../syntax/ast.js";
import { keywordOf, type Loop } from "../../syntax/compound.js";
import { locator } from "../../syntax/locate.js";
import { show } from "../../syntax/show.js";
import { clip } from "../../wording.js";
import type { Gap } from "./core/goal.js";
import type { Side } from "./core/invariant.js";
import { SIDES } from "./guess.js";
import { jumpOutOf } from "./jumps-out.js";
import type { Problem } from "./problem.js";
import { loopsOf, positionAmong } from "./sources.js";

/** What a proof left open. It also names a jump out of a loop, since that is then often the cause. */
export function describeGap({ claim, loop, call }: Gap, { programs, flat }: Problem): string {
  function placeOf(side: Side, node: Statement): string {
    const line = locator(programs[side])(node.origin?.start)?.line;
    return `${line === undefined ? "in" : `on line ${line} of`} the ${side === 0 ? "first" : "second"} program`;
  }

  const loops = SIDES.map((side) => loopsOf(programs[side]).map(({ loop: node }) => ({ side, node })));
  const source = loop && loops[loop.side][positionAmong(loopsOf(flat[loop.side]), loop.node)];
  const subject = call
    ? `for the call of ${call.node.callee} ${placeOf(call.side, call.node)}, `
    : source
      ? `for the loop "${headingOf(source.node)}" ${placeOf(source.side, source.node)}, `
      : "";
  const open = `${subject}could not show that ${claim}`;
  for (const { side, node } of [...(source ? [source] : []), ...loops.flat()]) {
    const jump = jumpOutOf(node);
    if (jump) return `${open}; the "${clip(show(jump))}" ${placeOf(side, jump)} jumps out of a loop`;
  }
  return open;
}

function headingOf(loop: Loop): string {
  const test = clip(show(loop));
  if (loop.type === "Repeat") return `${keywordOf(loop)} … ${loop.until ? "until" : "while"} ${test}`;
  return loop.type === "For" ? `for (…; ${test}; …)` : `while ${test}`;
}

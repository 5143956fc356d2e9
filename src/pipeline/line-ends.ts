import type { Warning } from "../error.js";
import { LineEnds } from "../interpreter/output-lines.js";
import type { Program, Statement } from "../syntax/ast.js";
import { withDirective } from "../syntax/comments/directives.js";
import { locator } from "../syntax/locate.js";
import { bodiesOf, bodiesOfProgram, forEachStatementOfProgram } from "../syntax/walk.js";

// Passes preserve the items that are printed. How those are cut into lines depends on spelling, and is kept here.

/** Makes a result cut its lines as its source did, or warns that it cannot. */
export function withSameLines(result: Program, source: Program, warn: (warning: Warning) => void): Program {
  const separated = source.origin?.written && bodiesOfProgram(result).map(separatedItemIn).find(Boolean);
  if (separated) {
    const message = "a pass parted this item from the one before it, so it no longer shares that one's line";
    warn({ message, ...locator(source)(separated.origin?.start) });
  }
  const before = new LineEnds(source);
  if (!before.areExplicit || result.origin === undefined) return result;
  // Without the last `writeln` or `\n`, each `write` would be read as ending a line.
  const after = new LineEnds(result);
  let differs = false;
  forEachStatementOfProgram(result, (node) => {
    differs ||= node.type === "Print" && before.endsLineAfter(node) !== after.endsLineAfter(node);
  });
  if (!differs) return result;
  const { dialect } = result.origin;
  const settings = [...dialect.settings, "explicit-line-ends" as const];
  const origin = { ...result.origin, dialect: { ...dialect, settings } };
  return withDirective({ ...result, origin }, "dialect", ["explicit-line-ends"]);
}

/** A later item of a `print(a, b)` that no longer follows an earlier one. */
function separatedItemIn(body: readonly Statement[]): Statement | undefined {
  for (const [at, node] of body.entries()) {
    const isLater =
      node.type === "Print" && node.origin?.type === "Print" && node.origin.partOf !== undefined;
    if (isLater && !body[at - 1]?.origin?.sharesLine) return node;
    for (const inner of bodiesOf(node)) {
      const separated = separatedItemIn(inner);
      if (separated) return separated;
    }
  }
  return undefined;
}

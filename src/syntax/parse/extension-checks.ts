import type { Program, Statement } from "../ast.js";
import { isLoop } from "../compound.js";
import { extensionsOf, unlisted } from "../extensions.js";
import type { Extension } from "../kinds.js";
import { originOf } from "../origin.js";
import { isContractClause } from "../sugar/forms.js";
import { bodiesOf } from "../walk.js";
import type { ParserState, Warn } from "./parser-state.js";

/** Refuses the first use of an extension that is not `accepted`. */
export function checkAccepted(program: Program, accepted: readonly Extension[], state: ParserState): void {
  const placeOf = (name: Extension): number => state.extensions.get(name) ?? state.extendedSyntaxAt ?? 0;
  const [first] = unlisted(extensionsOf(program), accepted).sort((a, b) => placeOf(a) - placeOf(b));
  if (first === undefined) return;
  state.fail(
    `${first} are an extension of While: to read them, set the option "extensions" to "all" or to a list with "${first}"`,
    placeOf(first),
  );
}

/** Refuses a `break` or a `continue` that is in no loop. Warns of a `halt` that passes by a `post`. */
export function checkJumps(written: readonly Statement[], state: ParserState, warn: Warn): void {
  const hasPostcondition = written.some((node) => node.type === "Assert" && isContractClause(node));

  function visit(node: Statement, isInLoop: boolean): void {
    const { start } = originOf(node);
    if ((node.type === "Break" || node.type === "Continue") && !isInLoop)
      state.fail(
        `this "${node.type.toLowerCase()}" is outside any loop: to end the run, write "halt"`,
        start,
      );
    if (node.type === "Halt" && hasPostcondition)
      warn('a run that ends here does not check the "post" condition', start);
    for (const body of bodiesOf(node)) for (const inner of body) visit(inner, isInLoop || isLoop(node));
  }

  for (const node of written) visit(node, false);
}

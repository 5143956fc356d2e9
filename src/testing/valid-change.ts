import { findMisuse } from "../pipeline/misuse.js";
import { withPlainLoops } from "../pipeline/plain-loops.js";
import type { Program } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isCall } from "../syntax/kinds.js";
import { rewrite } from "../syntax/rewrite.js";

/** A changed program as its text would be read. Undefined if it is none, as with a `break` outside any loop. */
export function ifValid(changed: Program, original: Program): Program | undefined {
  const plain = withPlainLoops(withCallStatements(changed));
  return findMisuse(plain, original) === undefined ? plain : undefined;
}

/** An assignment whose whole value is a call is read as a `Call`. */
export const withCallStatements = (program: Program): Program =>
  rewrite(program, {
    Assign: ({ target, value }) =>
      isCall(value) ? build.call(value.callee, value.arguments, [target]) : undefined,
  });

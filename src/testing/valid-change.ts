import { findMisuse } from "../pipeline/misuse.js";
import { withPlainLoops } from "../pipeline/plain-loops.js";
import type { Program } from "../syntax/ast.js";

/** A changed program as its text would be read. Undefined if it is none, as with a `break` outside any loop. */
export function ifValid(changed: Program, original: Program): Program | undefined {
  const plain = withPlainLoops(changed);
  return findMisuse(plain, original) === undefined ? plain : undefined;
}

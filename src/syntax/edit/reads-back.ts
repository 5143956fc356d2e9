import { isWhilecError } from "../../error.js";
import type { Program, Statement } from "../ast.js";
import { isSameTree } from "../equality.js";
import { parse } from "../parse/parse.js";
import { mapBodies } from "../walk.js";

/** Where a body ends can depend on indentation and on the rest of the file, so edited text is read again. */
export function readsBackAs(text: string, program: Program): boolean {
  try {
    const { body } = parse(text);
    return isSameTree(body, program.body) || isSameTree(body, withLabelsOnce(program.body));
  } catch (error) {
    if (isWhilecError(error)) return false;
    throw error;
  }
}

/** A label that a pass copied is written only where it first stands. */
export function withLabelsOnce(body: readonly Statement[], seen = new Set<string>()): readonly Statement[] {
  const result = body.map((node) => {
    const { label } = node;
    const isRepeat = label !== undefined && seen.has(`${label}`);
    if (label !== undefined) seen.add(`${label}`);
    return mapBodies(isRepeat ? { ...node, label: undefined } : node, (inner) => withLabelsOnce(inner, seen));
  });
  return result.every((node, at) => node === body[at]) ? body : result;
}

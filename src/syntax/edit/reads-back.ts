import { isWhilecError } from "../../error.js";
import type { Program, Statement } from "../ast.js";
import { isSameProgram as isEqual } from "../equality.js";
import type { Comment } from "../origin.js";
import { parse } from "../parse/parse.js";
import { withRequiredElse } from "../sugar/restore.js";
import { asReadBack } from "../types/writable.js";
import { mapBodies, mapBodiesOfProgram } from "../walk.js";

/** Parses with the settings that `program` was read with. */
export const parseLike = (text: string, { origin }: Program): Program =>
  parse(text, { dialect: origin?.dialect.settings, extensions: "all" });

/** Whether a text that was read again is the program that it was written for. */
export function isSameProgram(reread: Program, program: Program): boolean {
  const [is, wanted] = [reread, asReadBack(program)].map(withRequiredElse);
  return !is.isLibrary === !wanted.isLibrary && (isEqual(is, wanted) || isEqual(is, withLabelsOnce(wanted)));
}

/**
 * Whether a text is the program, with these comments in it. Where a body ends can depend on indentation and on
 * the rest of the file, so edited text is always read again.
 */
export function readsBackAs(text: string, program: Program, comments: readonly Comment[] = []): boolean {
  try {
    const reread = parseLike(text, program);
    // A comment of several lines may have been indented anew.
    const wordsOf = (comment: Comment): string => comment.text.replace(/\s+/g, " ");
    const present = new Set(reread.origin?.comments.map(wordsOf));
    return isSameProgram(reread, program) && comments.every((comment) => present.has(wordsOf(comment)));
  } catch (error) {
    if (isWhilecError(error)) return false;
    throw error;
  }
}

/** A label that a pass copied is written only where it first stands. */
export function withLabelsOnce(program: Program): Program {
  const seen = new Set<string>();
  return mapBodiesOfProgram(program, (body) => withoutSeenLabels(body, seen));
}

function withoutSeenLabels(body: readonly Statement[], seen: Set<string>): readonly Statement[] {
  const result = body.map((node) => {
    const { label } = node;
    const isRepeat = label !== undefined && seen.has(`${label}`);
    if (label !== undefined) seen.add(`${label}`);
    return mapBodies(isRepeat ? { ...node, label: undefined } : node, (inner) =>
      withoutSeenLabels(inner, seen),
    );
  });
  return result.every((node, at) => node === body[at]) ? body : result;
}

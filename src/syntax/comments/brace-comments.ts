import type { Program } from "../ast.js";
import type { Comment } from "../origin.js";
import { BraceContents, booleansIn, INNERMOST_BRACES } from "../parse/brace-contents.js";
import { typesOf } from "../variable-types.js";

const BLOCK_COMMENTS = [
  ["/*", "*/"],
  ["(*", "*)"],
  ["{-", "-}"],
];

/** The text of a comment in braces, with other delimiters. */
export function respelt({ text }: Comment): string {
  const content = text.slice(1, -1).trim();
  const [opener, closer] = BLOCK_COMMENTS.find(([, end]) => !content.includes(end)) as string[];
  return `${opener} ${content} ${closer}`;
}

/** The comments in braces that a change elsewhere in the file could turn into code, such as `{ halt }`. */
export function fragileComments(program: Program): Comment[] {
  if (!program.origin?.dialect.hasBraceComments) return [];
  const contents = new BraceContents(program.origin.dialect.settings, program.origin.dialect.procedures);
  const isBoolean = booleansIn(typesOf(program));
  return program.origin.comments.filter(
    ({ kind, text }) =>
      kind === "brace" &&
      (contents.asBlock(text) || contents.asCondition(text, isBoolean) || !contents.isProse(text, false)),
  );
}

/** Those of the comments that a text has in braces. */
export function inBracesIn(text: string, comments: readonly Comment[]): Comment[] {
  const braces = new Set(comments.length > 0 ? text.match(INNERMOST_BRACES) : []);
  return comments.filter((comment) => braces.has(comment.text));
}

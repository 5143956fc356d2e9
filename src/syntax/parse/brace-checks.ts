import type { Compound } from "../compound.js";
import { isBare } from "../dialect.js";
import type { BodyOrigin, Group } from "../origin.js";
import { originOf } from "../origin.js";
import type { Actions } from "./actions.js";
import type { Warn } from "./parser-state.js";

/** Braces are comments or blocks, never both in one file. `compounds` are in source order. */
export function checkBraces(
  compounds: readonly Compound[],
  { state, file, nesting: { allGroups }, statements }: Actions,
  wrapper: Group | undefined,
  warn: Warn,
): void {
  const { lines } = state;
  const bodies: BodyOrigin[] = [];
  for (const node of compounds) for (const body of originOf(node).bodies ?? []) bodies.push(body);
  const comments = state.comments.filter((comment) => comment.kind === "brace");
  const braceBody = bodies.find((body) => body.style === "braces");
  const braceGroup = allGroups.find((group) => group.bracket === "braces");
  if (comments.length === 0) {
    const likeAssertion =
      statements.hasColonEquals &&
      bodies.find(({ style, start }) => style === "braces" && file.isAssertion(start));
    if (likeAssertion)
      warn(
        'read these braces as a body that assigns, not as an assertion: write ":=" or "assert" to be sure',
        likeAssertion.start,
      );
    if (braceGroup && braceGroup !== wrapper && !braceBody) {
      warn(
        "read these braces as a block and not as a comment, because they hold a statement",
        braceGroup.start,
      );
    }
    return;
  }
  const block = braceBody ?? braceGroup;
  if (block) {
    const { line } = lines.positionOf(block.start);
    state.fail(
      `these braces hold no valid statement, and cannot be a comment because the braces on line ${line} ` +
        'are a block: for a comment, write "//"',
      comments[0].start,
    );
  }
  // In `while b do { prnt x }` the braces are a mistyped body, unless the real body plainly follows.
  let next = 0;
  const keywordStarts = new Map(
    compounds
      .map(originOf)
      .flatMap((owner) => (owner.bodies ?? []).map((body) => [body, body.elseStart ?? owner.start])),
  );
  for (const body of bodies.toSorted((a, b) => a.keywordEnd - b.keywordEnd)) {
    while (next < comments.length && comments[next].start < body.keywordEnd) next++;
    if (next === comments.length || comments[next].start > body.start) continue;
    if (body.style === "word" && body.empty) {
      warn("read these braces as a comment, which leaves the body empty", comments[next].start);
    } else if (
      isBare(body)
        ? lines.indentOf(body.start) <= lines.indentOf(keywordStarts.get(body) as number)
        : body.empty
    ) {
      state.fail(
        'these braces hold no valid statement: for a comment here, write "//"',
        comments[next].start,
      );
    }
  }
}

import type { Label, Statement } from "../ast.js";
import type { Bracket, Dialect } from "../dialect.js";
import type { BodyOrigin, Group, StatementOrigin } from "../origin.js";
import { forEachStatement } from "../walk.js";
import type { Warn } from "./indentation.js";
import type { Reader } from "./parser-state.js";

type Blocks = Pick<Dialect, "closers" | "mixesClosers" | "bracket" | "hasBraceComments">;

/** Makes the checks that need the whole file, and sums up how it writes its blocks. */
export function review(
  body: readonly Statement[],
  reader: Reader,
  wrapper: Group | undefined,
  warn: Warn,
): Blocks {
  if (reader.statements.hasLabels) checkLabels(body, reader);
  const compounds = reader.statements.compounds.sort((a, b) => a.start - b.start);
  const bodies: BodyOrigin[] = [];
  for (const origin of compounds) for (const inner of origin.bodies ?? []) bodies.push(inner);
  const hasBraceComments = reader.comments.some((comment) => comment.kind === "brace");
  checkBraces(reader, bodies, hasBraceComments, wrapper, warn);
  const used = bodies.find(({ style }) => style === "braces" || style === "parens" || style === "begin");
  // A file that leaves out `then` and `do` is written like C, even if it has no braces yet.
  const isLikeC = compounds.some(({ form }) => form === "unlinked");
  const unseen = hasBraceComments || (bodies.length > 0 && !isLikeC) ? "parens" : "braces";
  const around =
    wrapper?.bracket === "header"
      ? wrapper.closer === "}"
        ? "braces"
        : "begin"
      : (wrapper?.bracket ?? unseen);
  return { hasBraceComments, bracket: (used?.style as Bracket) ?? around, ...closersOf(compounds, warn) };
}

function checkLabels(body: readonly Statement[], reader: Reader): void {
  const labels = new Map<Label, number>();
  forEachStatement(body, (node) => {
    if (node.label === undefined) return;
    const { start } = node.origin as StatementOrigin;
    const earlier = labels.get(node.label);
    if (earlier !== undefined) {
      reader.fail(
        `the label ${node.label} is already used on line ${reader.lines.positionOf(earlier).line}`,
        start,
      );
    }
    labels.set(node.label, start);
  });
}

function closersOf(
  compounds: readonly StatementOrigin[],
  warn: Warn,
): Pick<Blocks, "closers" | "mixesClosers"> {
  const kindOf = (origin: StatementOrigin): "if" | "while" => (origin.type === "If" ? "if" : "while");
  const closers: Dialect["closers"] = {};
  for (const origin of compounds) if (origin.closer !== undefined) closers[kindOf(origin)] ??= origin.closer;
  const unclosed = compounds.filter(
    (origin) => origin.closer === undefined && origin.bodies?.[0].style !== "word",
  );
  const end = Object.values(closers).find((word) => word.toLowerCase() === "end");
  const bare = unclosed.find((origin) => origin.bodies?.[0].style === "bare");
  if (end !== undefined && bare !== undefined) {
    warn(
      `read the body of this "${kindOf(bare)}" as one statement, since no "${end}" seems to close it, ` +
        `although the file closes other statements with "${end}"`,
      bare.start,
    );
  }
  return { closers, mixesClosers: unclosed.some((origin) => closers[kindOf(origin)] !== undefined) };
}

/** Braces are comments or blocks, never both in one file. */
function checkBraces(
  reader: Reader,
  bodies: readonly BodyOrigin[],
  hasBraceComments: boolean,
  wrapper: Group | undefined,
  warn: Warn,
): void {
  const { lines } = reader;
  const braceBody = bodies.find((body) => body.style === "braces");
  const braceGroup = reader.bodies.allGroups.find((group) => group.bracket === "braces");
  if (!hasBraceComments) {
    const doubtful =
      reader.statements.hasColonEquals &&
      bodies.find(({ style, start }) => style === "braces" && reader.file.isAssertion(start));
    if (doubtful)
      warn(
        'read these braces as a body that assigns, not as an assertion: write ":=" or "assert" to be sure',
        doubtful.start,
      );
    if (braceGroup && braceGroup !== wrapper && !braceBody) {
      warn(
        "read these braces as a block and not as a comment, because they hold a statement",
        braceGroup.start,
      );
    }
    return;
  }
  const comments = reader.comments.filter((comment) => comment.kind === "brace");
  const block = braceBody ?? braceGroup;
  if (block) {
    const { line } = lines.positionOf(block.start);
    reader.fail(
      `these braces hold no valid statement, and cannot be a comment because the braces on line ${line} ` +
        'are a block: for a comment, write "//"',
      comments[0].start,
    );
  }
  // In `while b do { prnt x }` the braces are a mistyped body, unless the real body plainly follows.
  let next = 0;
  const keywords = new Map(
    reader.statements.compounds.flatMap((owner) =>
      (owner.bodies ?? []).map((body) => [body, body.elseStart ?? owner.start]),
    ),
  );
  for (const body of bodies.toSorted((a, b) => a.keywordEnd - b.keywordEnd)) {
    while (next < comments.length && comments[next].start < body.keywordEnd) next++;
    if (next === comments.length || comments[next].start > body.start) continue;
    const isBare = body.style === "bare" || body.style === "indented";
    if (body.style === "word" && body.empty) {
      warn("read these braces as a comment, which leaves the body empty", comments[next].start);
    } else if (
      isBare ? lines.indentOf(body.start) <= lines.indentOf(keywords.get(body) as number) : body.empty
    ) {
      reader.fail(
        'these braces hold no valid statement: for a comment here, write "//"',
        comments[next].start,
      );
    }
  }
}

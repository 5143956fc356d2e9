import type { Statement } from "../ast.js";
import { commentsWithin } from "../comments/within.js";
import { isCompound } from "../compound.js";
import { type Follower, isBare, spell } from "../dialect.js";
import { type BodyOrigin, originOf } from "../origin.js";
import type { CopiedStatement } from "../print/comment-writer.js";
import { isDefinition, type WrittenProcedure } from "../procedures/definitions.js";
import { sugarOf } from "../sugar/forms.js";
import { bodiesOf } from "../walk.js";
import { editDeclarators } from "./declarator-edits.js";
import type { EditContext } from "./edit-context.js";
import { editExpressions } from "./expression-edits.js";
import { boundaryAt, GapEditor, type Segment } from "./gaps.js";
import { Patch } from "./patch.js";
import { editSequence, noteMovedComments, trailingOf } from "./sequence-edits.js";
import { editSignature } from "./signature-edits.js";

/** Edits the source text of statements into the text of what the passes made of them. */
export class SourceEditor {
  readonly patch: Patch;
  readonly gaps: GapEditor;

  constructor(readonly context: EditContext) {
    this.patch = new Patch(context.file.text);
    this.gaps = new GapEditor(this.patch, context);
  }

  /** The edited text of a statement, for use in another place. */
  copy(node: Statement, next: Follower): CopiedStatement | undefined {
    const { context } = this;
    const old = context.originals.of(node);
    if (old === undefined || !context.canCopy(old)) return undefined;
    const { text, comments } = context.file;
    const editor = new SourceEditor(context);
    const { start, end, ending = "simple", trailingText } = editor.statement(old, node, next);
    const pieces = editor.patch.apply({ start, end });
    const lines = pieces.map((piece) =>
      typeof piece === "string" ? piece : text.slice(piece.start, piece.end),
    );
    const within = commentsWithin(comments, { start, end });
    const inTrailingText = within.filter((comment) => trailingText?.includes(comment.text));
    const leftOver = commentsWithin(comments, { start: end, end: originOf(old).end });
    return {
      text: lines.join("").replaceAll(`\n${editor.patch.indentAt(start)}`, "\n"),
      ending,
      comments: within.filter((comment) => !inTrailingText.includes(comment)),
      trailing: [...inTrailingText, ...leftOver, ...trailingOf(old)].filter(
        (comment) => context.keepsComment(comment) && !editor.gaps.moved.has(comment),
      ),
    };
  }

  /**
   * Edits `old` into `node`. Any old text after the end of the returned segment, such as an `else` that is
   * gone, is removed when the gap after the segment is edited.
   */
  statement(old: Statement, node: Statement, next: Follower): Segment {
    const { start, end } = originOf(old);
    const ending = this.context.originals.endingAt(end);
    if (old === node) return { start, end, follows: "statement", ending };
    const trailingText = editExpressions(old, node, this.patch, this.context);
    if (sugarOf(old)?.kind === "declaration")
      return {
        start,
        end: editDeclarators(old, node, this.patch, this.gaps, this.context),
        oldEnd: end,
        follows: "statement",
        ending,
        trailingText,
      };
    const last = isCompound(old)
      ? this.compound(old, node, next, trailingText)
      : { end, ending, trailingText };
    return {
      start,
      end: last.end,
      oldEnd: end,
      follows: "statement",
      ending: last.ending,
      trailingText: last.trailingText,
    };
  }

  private compound(
    old: Statement,
    node: Statement,
    next: Follower,
    trailingText: string,
  ): Pick<Segment, "end" | "ending" | "trailingText"> {
    if (isDefinition(old)) return this.definition(old, node as WrittenProcedure, next);
    const { end, closer, bodies = [], untilStart } = originOf(old);
    if (untilStart !== undefined) {
      this.delimited(old, node, 0, bodies[0], boundaryAt(untilStart, "closer"));
      return { end, ending: "simple", trailingText };
    }
    const losesElse = bodies.length === 2 && !bodies[1].empty && bodiesOf(node)[1].length === 0;
    if (losesElse) {
      this.gaps.removeEmptyLines({ start: bodies[0].end, end: bodies[1].end });
      for (const inner of bodiesOf(old)[1]) noteMovedComments(inner, this);
    }
    const arms = losesElse ? bodies.slice(0, 1) : bodies;
    const segments = arms.map((body, arm) => {
      const elseStart = arms[arm + 1]?.elseStart;
      const follower = elseStart !== undefined ? "else" : closer === undefined ? next : "closer";
      const edge = elseStart ?? end - (closer?.length ?? 0);
      if (!isBare(body)) return this.delimited(old, node, arm, body, boundaryAt(edge, follower));
      const last = this.bare(old, node, arm, body, follower);
      if (elseStart !== undefined) this.gaps.join(last, boundaryAt(edge, "else"));
      return last;
    });
    return closer === undefined ? segments[segments.length - 1] : { end, ending: "block" };
  }

  private definition(
    old: WrittenProcedure,
    node: WrittenProcedure,
    next: Follower,
  ): Pick<Segment, "end" | "ending" | "trailingText"> {
    const { end, closer = "", bodies } = originOf(old);
    const [section, body] = bodies as BodyOrigin[];
    editSignature(old.sugar.signature, node.sugar.signature, this.patch, this.context);
    if (!section.empty) this.delimited(old, node, 0, section, boundaryAt(section.end));
    if (isBare(body)) return this.bare(old, node, 1, body, next);
    this.delimited(old, node, 1, body, boundaryAt(end - old.sugar.suffix.length - closer.length, "closer"));
    return { end, ending: "block" };
  }

  private delimited(old: Statement, node: Statement, arm: number, body: BodyOrigin, word: Segment): Segment {
    const [opener, closer] = body.style === "begin" ? ["begin", "end"] : ["(", ")"];
    const [open, close] =
      body.style === "word"
        ? [boundaryAt(body.keywordEnd), word]
        : [boundaryAt(body.start + opener.length), boundaryAt(body.end - closer.length, "closer")];
    const [was, is] = [bodiesOf(old)[arm], bodiesOf(node)[arm]];
    if (was !== is || originOf(old).closer !== undefined) {
      const last = editSequence(this, { owner: old, was, is, open, next: close.follows });
      this.gaps.join(last, close);
    }
    return { start: body.start, end: body.end, follows: "statement", ending: "block" };
  }

  /** A body with no brackets gets them if it would otherwise end elsewhere, or capture an `else`. */
  private bare(old: Statement, node: Statement, arm: number, body: BodyOrigin, next: Follower): Segment {
    const { patch, context } = this;
    const [was, is] = [bodiesOf(old)[arm], bodiesOf(node)[arm]];
    const { form } = originOf(old);
    const isOneStatement =
      context.file.dialect.settings.includes("greedy-bodies") && form !== "alternatives" && !isDefinition(old)
        ? is.length > 0 && next !== "statement"
        : is.length === 1 || (body.style === "indented" && is.length <= was.length);
    // A statement that the author put before a `[]` is laid out so that it does not take that in.
    const isSameSide =
      form === "alternatives" && arm === 0 && is.length === 1 && context.originals.of(is[0]) === was[0];
    const needsBrackets =
      form !== "colon" &&
      !isSameSide &&
      (!isOneStatement || (next === "else" && this.capturesElse(is[is.length - 1])));
    const open = boundaryAt(body.keywordEnd);
    if (!needsBrackets) return editSequence(this, { owner: old, was, is, open, next });
    const { dialect } = context.file;
    const [opener, closer] = {
      braces: "{}",
      parens: "()",
      begin: [spell(dialect, "begin"), spell(dialect, "end")],
    }[dialect.bracket];
    patch.insert(body.keywordEnd, ` ${opener}`);
    const last = editSequence(this, { owner: old, was, is, open, next: "closer" });
    const isMultiline =
      patch.lineEnd(body.keywordEnd) < last.end ||
      is.some((inner) => isCompound(inner) && !context.originals.of(inner));
    const space = isMultiline ? `\n${patch.indentAt(body.keywordEnd - 1)}` : " ";
    patch.insert(
      last.end,
      `${context.semicolons[last.ending ?? "simple"].closer ? ";" : ""}${space}${closer}`,
    );
    return {
      start: body.start,
      end: last.end,
      oldEnd: body.end,
      follows: "statement",
      ending: "block",
      trailingText: last.trailingText,
    };
  }

  /** Whether an `else` after this statement would belong to it. */
  private capturesElse(node: Statement): boolean {
    const old = this.context.originals.of(node);
    const { closer, bodies } = old ? originOf(old) : { closer: undefined, bodies: undefined };
    if (closer !== undefined || !isCompound(node) || node.type === "Repeat") return false;
    if (node.type === "If" && node.alternate.length === 0) return !bodies?.[1]?.empty;
    const last = bodiesOf(node).at(-1)?.at(-1);
    return (
      bodies !== undefined &&
      last !== undefined &&
      isBare(bodies[bodies.length - 1]) &&
      this.capturesElse(last)
    );
  }
}

import type { If, Statement, While } from "../ast.js";
import { commentsWithin } from "../comments/within.js";
import { isCompound } from "../compound.js";
import { type Follower, isBare, spell } from "../dialect.js";
import { type BodyOrigin, originOf } from "../origin.js";
import type { Copy } from "../print/comment-writer.js";
import { sugarOf } from "../sugar/forms.js";
import { bodiesOf } from "../walk.js";
import { editDeclarators } from "./declarator-edits.js";
import type { Revision } from "./edit-context.js";
import { editExpressions } from "./expression-edits.js";
import { edgeAt, Joiner, type Pin } from "./gaps.js";
import { Patch } from "./patch.js";
import { editSequence, noteMoves, trailingOf } from "./sequence-edits.js";

/** Turns the text of statements into that of what the passes made of them. */
export class Editor {
  readonly patch: Patch;
  readonly joiner: Joiner;

  constructor(readonly revision: Revision) {
    this.patch = new Patch(revision.file.text);
    this.joiner = new Joiner(this.patch, revision);
  }

  /** The edited text of a statement, for use in another place. */
  copy(node: Statement, next: Follower): Copy | undefined {
    const { revision } = this;
    const old = revision.originals.of(node);
    if (old === undefined || !revision.isCopied(old)) return undefined;
    const { text, comments } = revision.file;
    const editor = new Editor(revision);
    const { start, end, ending = "simple", tail } = editor.statement(old, node, next);
    const pieces = editor.patch.apply({ start, end });
    const lines = pieces.map((piece) =>
      typeof piece === "string" ? piece : text.slice(piece.start, piece.end),
    );
    const within = commentsWithin(comments, { start, end });
    const inTail = within.filter((comment) => tail?.includes(comment.text));
    const leftOver = commentsWithin(comments, { start: end, end: originOf(old).end });
    return {
      text: lines.join("").replaceAll(`\n${editor.patch.indentAt(start)}`, "\n"),
      ending,
      comments: within.filter((comment) => !inTail.includes(comment)),
      trailing: [...inTail, ...leftOver, ...trailingOf(old)].filter(
        (comment) => revision.keepsComment(comment) && !editor.joiner.moved.has(comment),
      ),
    };
  }

  /** What it leaves of the old text after the pin's end, such as an `else`, is for the next joint to clear. */
  statement(old: Statement, node: Statement, next: Follower): Pin {
    const { start, end } = originOf(old);
    const ending = this.revision.originals.endingAt(end);
    if (old === node) return { start, end, follows: "statement", ending };
    const tail = editExpressions(old, node, this.patch, this.revision);
    if (sugarOf(old)?.kind === "declaration")
      return {
        start,
        end: editDeclarators(old, node, this.patch, this.joiner, this.revision),
        oldEnd: end,
        follows: "statement",
        ending,
        tail,
      };
    const last = isCompound(old) ? this.compound(old, node, next) : { end, ending, tail };
    return { start, end: last.end, oldEnd: end, follows: "statement", ending: last.ending, tail: last.tail };
  }

  private compound(old: If | While, node: Statement, next: Follower): Pick<Pin, "end" | "ending" | "tail"> {
    const { end, closer, bodies = [] } = originOf(old);
    const losesElse = bodies.length === 2 && !bodies[1].empty && bodiesOf(node)[1].length === 0;
    if (losesElse) {
      this.joiner.removeEmptyLines({ start: bodies[0].end, end: bodies[1].end });
      for (const inner of bodiesOf(old)[1]) noteMoves(inner, this);
    }
    const arms = losesElse ? bodies.slice(0, 1) : bodies;
    const pins = arms.map((body, arm) => {
      const elseStart = arms[arm + 1]?.elseStart;
      const follower = elseStart !== undefined ? "else" : closer === undefined ? next : "closer";
      const edge = elseStart ?? end - (closer?.length ?? 0);
      if (!isBare(body)) return this.delimited(old, node, arm, body, edgeAt(edge, follower));
      const last = this.bare(old, node, arm, body, follower);
      if (elseStart !== undefined) this.joiner.join(last, edgeAt(edge, "else"));
      return last;
    });
    return closer === undefined ? pins[pins.length - 1] : { end, ending: "block" };
  }

  private delimited(old: Statement, node: Statement, arm: number, body: BodyOrigin, word: Pin): Pin {
    const [opener, closer] = body.style === "begin" ? ["begin", "end"] : ["(", ")"];
    const [open, close] =
      body.style === "word"
        ? [edgeAt(body.keywordEnd), word]
        : [edgeAt(body.start + opener.length), edgeAt(body.end - closer.length, "closer")];
    const [was, is] = [bodiesOf(old)[arm], bodiesOf(node)[arm]];
    if (was !== is || originOf(old).closer !== undefined) {
      const last = editSequence(this, { owner: old, was, is, open, next: close.follows });
      this.joiner.join(last, close);
    }
    return { start: body.start, end: body.end, follows: "statement", ending: "block" };
  }

  /** A body with no brackets gets them if it would otherwise end elsewhere, or capture an `else`. */
  private bare(old: Statement, node: Statement, arm: number, body: BodyOrigin, next: Follower): Pin {
    const { patch, revision } = this;
    const [was, is] = [bodiesOf(old)[arm], bodiesOf(node)[arm]];
    const isOneStatement = revision.file.dialect.settings.includes("greedy-bodies")
      ? is.length > 0 && next !== "statement"
      : is.length === 1 || (body.style === "indented" && is.length <= was.length);
    const needsBrackets = !isOneStatement || (next === "else" && this.endsOpen(is[is.length - 1]));
    const open = edgeAt(body.keywordEnd);
    if (!needsBrackets) return editSequence(this, { owner: old, was, is, open, next });
    const { dialect } = revision.file;
    const [opener, closer] = {
      braces: "{}",
      parens: "()",
      begin: [spell(dialect, "begin"), spell(dialect, "end")],
    }[dialect.bracket];
    patch.insert(body.keywordEnd, ` ${opener}`);
    const last = editSequence(this, { owner: old, was, is, open, next: "closer" });
    const isTall =
      patch.lineEnd(body.keywordEnd) < last.end ||
      is.some((inner) => isCompound(inner) && !revision.originals.of(inner));
    const space = isTall ? `\n${patch.indentAt(body.keywordEnd - 1)}` : " ";
    patch.insert(
      last.end,
      `${revision.semicolons[last.ending ?? "simple"].closer ? ";" : ""}${space}${closer}`,
    );
    return {
      start: body.start,
      end: last.end,
      oldEnd: body.end,
      follows: "statement",
      ending: "block",
      tail: last.tail,
    };
  }

  /** Whether an `else` after this statement would belong to it. */
  private endsOpen(node: Statement): boolean {
    const old = this.revision.originals.of(node);
    const { closer, bodies } = old ? originOf(old) : { closer: undefined, bodies: undefined };
    if (closer !== undefined || !isCompound(node)) return false;
    if (node.type === "If" && node.alternate.length === 0) return !bodies?.[1]?.empty;
    const last = bodiesOf(node).at(-1)?.at(-1);
    return (
      bodies !== undefined && last !== undefined && isBare(bodies[bodies.length - 1]) && this.endsOpen(last)
    );
  }
}

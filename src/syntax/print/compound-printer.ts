import type { If, Statement, While } from "../ast.js";
import type { MovedComments } from "../comments/moved-comments.js";
import type { Compound } from "../compound.js";
import type { Dialect, Follower, Layout, StatementEnding } from "../dialect.js";
import type { Repeat } from "../extended-ast.js";
import { type Comment, sourceStartOf } from "../origin.js";
import { isDefinition, type WrittenProcedure } from "../procedures/definitions.js";
import { isLocalDeclaration, sugarOf } from "../sugar/forms.js";
import type { ClausePrinter } from "./clause-printer.js";
import type { CommentWriter } from "./comment-writer.js";
import {
  type BlockStyle,
  type Delimiter,
  type DelimiterChooser,
  isAlternatives,
  ownLayout,
  printedBodies,
} from "./delimiters.js";
import { HeadPrinter } from "./head-printer.js";
import { printedSignature } from "./signature-printer.js";

export interface Enclosure {
  readonly next: Follower;
  /** Where the body or group ends in the source. */
  readonly end: number;
  /** How many of each statement's groups are already open; infinite to print none. */
  readonly level: number;
}

/** What prints the statements within a body. */
export interface BodyPrinter {
  /** `keyword` is given for an `if` that goes on with a chain: the `elif`, or "" after an `else` that is already printed. */
  statement(node: Statement, next: Follower, keyword?: string): StatementEnding;
  sequence(body: readonly Statement[], enclosure: Enclosure, separatesLast: boolean): StatementEnding;
  /** Prints an indented sequence with its last comments, and tells whether that wrote anything. */
  body(statements: readonly Statement[], enclosure: Enclosure, closing?: readonly Comment[]): boolean;
  startLine(body: readonly Statement[], index: number, end: number): void;
  /** Writes a `;` if the file's habit is to have one here. */
  separate(ending: StatementEnding, next: Follower): void;
}

export const isElif = (word: string | undefined): boolean => word !== undefined && /if$/i.test(word);

/** Prints an `if`, a loop, `S [] S` or a procedure: its keywords, and the delimiters of its bodies. */
export class CompoundPrinter {
  private readonly heads: HeadPrinter;

  constructor(
    private readonly dialect: Dialect,
    private readonly blocks: BlockStyle | undefined,
    private readonly chooser: DelimiterChooser,
    private readonly clauses: ClausePrinter,
    private readonly bodies: BodyPrinter,
    private readonly out: CommentWriter,
  ) {
    this.heads = new HeadPrinter(chooser, clauses, out);
  }

  print(node: Compound, next: Follower, keyword: string | undefined): StatementEnding {
    if (isDefinition(node)) return this.definition(node, next);
    if (node.type === "Repeat") {
      this.repeat(node);
      return "simple";
    }
    if (node.type === "If" && isAlternatives(node)) return this.alternatives(node, next);
    // A `For` is written as a `While` with a head: see ../sugar/for-loops.ts.
    return this.ifOrWhile(node as If | While, next, keyword);
  }

  private ifOrWhile(node: If | While, next: Follower, keyword: string | undefined): StatementEnding {
    const { out, clauses, heads } = this;
    const layout = this.chooser.layoutOf(node);
    const { delimiters, closer, chainWord } = this.chooser.of(node, next);
    const [first, second] = printedBodies(node);
    const last = closer === undefined ? next : "closer";
    const isAsInC =
      layout?.bodies?.[0].style !== "braces" &&
      layout?.parenthesized &&
      this.blocks === undefined &&
      (node.label === undefined || sugarOf(node)?.kind === "for");
    // The `do` of a `do … while` would be taken for that of the loop around it.
    const startsWithDo =
      node.type === "While" && first[0]?.type === "Repeat" && this.brackets(delimiters[0], layout)[0] === "";
    const hasBodyWord =
      layout?.form !== "noBodyWord" || (delimiters[0] !== "braces" && (!isAsInC || startsWithDo));
    const colon = this.chooser.hasColon(node) ? ":" : "";
    heads.print(
      node,
      colon || (hasBodyWord ? clauses.word(node.type === "If" ? "then" : "do", layout) : ""),
      keyword,
    );
    if (!hasBodyWord && this.brackets(delimiters[0], layout)[0] !== "") out.write(" ");
    let ending = this.arm(node, 0, first, delimiters[0], second ? "else" : last, hasBodyWord);
    if (second) {
      if (delimiters[0] === "bare" || delimiters[0] === "open") this.bodies.separate(ending, "else");
      const own = ownLayout(node)?.bodies?.[1];
      const chains =
        delimiters[1] === "bare" &&
        second[0].type === "If" &&
        !isAlternatives(second[0]) &&
        (chainWord !== undefined || (own?.inline ?? true));
      const moved = chains ? out.movedWith(second[0].origin) : undefined;
      // In a chain, the comments above each `else` stay there. Otherwise they open its body.
      const above = chains ? sourceStartOf(second[0]) : keyword !== undefined ? own?.elseStart : undefined;
      this.startElse(node, delimiters[0], moved ?? above ?? -1);
      // Where no bracket closes the arm, a comment before an `elif` would be read as standing above it.
      if (chains && isElif(chainWord) && delimiters[0] === "word") out.onOwnLines(second[0].origin?.leading);
      if (!isElif(chainWord)) out.write(clauses.word("else", layout) + (chains ? " " : colon));
      ending = chains
        ? this.bodies.statement(second[0], last, isElif(chainWord) ? chainWord : "")
        : this.arm(node, 1, second, delimiters[1], last, true);
    }
    if (closer === undefined) return ending;
    out.newLine();
    out.write(closer);
    return "block";
  }

  private definition(node: WrittenProcedure, next: Follower): StatementEnding {
    const { out, bodies } = this;
    const { signature, entryLabel, suffix } = node.sugar;
    const [section, body] = ownLayout(node)?.bodies ?? [];
    const delimiter = this.chooser.ofDefinition(node);
    out.write(printedSignature(signature, this.clauses.operands.expressions));
    const bodyWord = this.chooser.bodyWordOf(node, delimiter);
    out.write(/^[;:]?$/.test(bodyWord) ? bodyWord : ` ${bodyWord}${entryLabel}`);
    out.trailing(section?.comments);
    for (const [at, declaration] of node.consequent.entries()) {
      bodies.startLine(node.consequent, at, -1);
      bodies.statement(declaration, "statement");
      if (!isLocalDeclaration(declaration)) out.write(";");
    }
    const startsLine =
      node.consequent.length > 0 || (delimiter === "begin" && node.origin?.bodies?.[1].inline === false);
    if (startsLine) {
      out.writeCommentsBefore(body?.start ?? -1);
      out.newLine();
    }
    const ending = this.arm(
      node,
      1,
      node.alternate,
      delimiter,
      delimiter === "word" ? "closer" : next,
      !startsLine,
    );
    if (delimiter === "word") {
      out.newLine();
      out.write(node.origin?.closer ?? this.clauses.word("end", undefined));
    }
    if (delimiter !== "bare" && delimiter !== "open") out.write(suffix);
    return ending;
  }

  private repeat(node: Repeat): void {
    const { out, heads } = this;
    const delimiter = this.chooser.ofRepeat(node);
    heads.openRepeat(node);
    this.arm(node, 0, node.body, delimiter, "closer", true);
    const until = ownLayout(node)?.untilStart ?? -1;
    const hasComments = out.hasCommentBefore(until);
    if (hasComments) out.writeCommentsBefore(until);
    if (delimiter === "word" || hasComments) out.newLine();
    else out.write(" ");
    heads.closeRepeat(node, delimiter === "begin");
  }

  /** `S [] S` */
  private alternatives(node: If, next: Follower): StatementEnding {
    const side = (arm: number, statements: readonly Statement[], follower: Follower): StatementEnding => {
      const delimiter = this.chooser.ofAlternative(node, arm);
      if (delimiter !== "bare") return this.arm(node, arm, statements, delimiter, follower, false);
      this.out.trailing(node.origin?.bodies?.[arm].comments);
      return this.bodies.statement(statements[0], follower);
    };
    side(0, node.consequent, "else");
    this.out.write(` ${node.origin?.choiceSign} `);
    return side(1, node.alternate, next);
  }

  /** `above` is the offset before which comments go above the `else`, or the comments that a moved `if` brings there. */
  private startElse(node: If | While, after: Delimiter, above: number | MovedComments): void {
    const { out } = this;
    const closing = ownLayout(node)?.bodies?.[0].closing;
    out.trailing(closing);
    const hasComments = typeof above === "number" ? out.hasCommentBefore(above) : above.above.length > 0;
    // A blank line here would end the arm above, and so be dropped when the result is printed again.
    if (hasComments && after === "word") out.suppressBlankLine();
    if (typeof above !== "number") out.above({ ...above, precededUpTo: -1 });
    else if (hasComments) {
      // Below an empty arm that a word closes, they would be read as being in it, so they are indented like that.
      const isInArm = after === "word" && printedBodies(node)[0].length === 0;
      if (isInArm) out.indent();
      out.writeCommentsBefore(above);
      if (isInArm) out.dedent();
    }
    if (after === "bare" || after === "word" || after === "open" || closing || hasComments) out.newLine();
    else out.write(" ");
  }

  private arm(
    node: If | While | Repeat,
    arm: number,
    statements: readonly Statement[],
    delimiter: Delimiter,
    next: Follower,
    followsWord: boolean,
  ): StatementEnding {
    const { out } = this;
    const own = ownLayout(node)?.bodies?.[arm];
    const end = (delimiter === "word" ? ownLayout(node)?.untilStart : undefined) ?? own?.end ?? -1;
    const [opener, closer] = this.brackets(delimiter, this.chooser.layoutOf(node));
    if (opener !== "") out.write(followsWord ? ` ${opener}` : opener);
    if (!followsWord) out.trailing(node.origin?.inner);
    out.trailing(own?.comments);
    const inherited = out.inheritedBy(
      node.origin,
      sourceStartOf(statements[0]) ?? (own?.style === "bare" && next !== "else" ? undefined : end),
    );
    if (arm === 0) out.trailing(inherited);
    if (delimiter === "bare") {
      out.indent();
      this.bodies.startLine(statements, 0, end);
      const ending = this.bodies.statement(statements[0], next);
      out.dedent();
      return ending;
    }
    if (delimiter === "open") {
      out.indent();
      const ending = this.bodies.sequence(statements, { next, end, level: 0 }, false);
      out.dedent();
      return ending;
    }
    if (delimiter === "word") {
      // Where some bodies are closed by their bracket, a leading group would pass for the whole body.
      const level = this.dialect.mixesClosers && this.blocks === undefined ? Number.POSITIVE_INFINITY : 0;
      this.bodies.body(statements, { next, end, level }, own?.closing);
      return "block";
    }
    out.closers.push(closer);
    const isFilled = this.bodies.body(statements, { next: "closer", end, level: 0 });
    out.closers.pop();
    if (isFilled || own?.comments || inherited?.length || delimiter === "begin" || next === "else")
      out.newLine();
    out.write(closer);
    return "block";
  }

  private brackets(bracket: Delimiter, layout: Layout | undefined): readonly [string, string] {
    if (bracket === "bare" || bracket === "word" || bracket === "open") return ["", ""];
    if (bracket === "begin") return [this.clauses.word("begin", layout), this.clauses.word("end", layout)];
    return bracket === "braces" ? ["{", "}"] : ["(", ")"];
  }
}

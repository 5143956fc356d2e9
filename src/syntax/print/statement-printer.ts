import type { If, Program, Statement, While } from "../ast.js";
import type { MovedComments } from "../comments/moved-comments.js";
import { isCompound } from "../compound.js";
import type { Layout } from "../dialect.js";
import {
  type Dialect,
  type Follower,
  type SemicolonRule,
  type StatementEnding,
  semicolonsOf,
} from "../dialect.js";
import type { Repeat } from "../extended-ast.js";
import type { Comment, Group, StatementOrigin } from "../origin.js";
import { isContractClause, sugarOf, type Write } from "../sugar/forms.js";
import { ClausePrinter, enclosesSemicolon } from "./clause-printer.js";
import type { CommentWriter, CopiedStatement } from "./comment-writer.js";
import {
  type BlockStyle,
  type Delimiter,
  DelimiterChooser,
  isAlternatives,
  ownLayout,
  printedBodies,
} from "./delimiters.js";
import { isHavoc } from "./write-printer.js";

interface Enclosure {
  readonly next: Follower;
  /** Where the body or group ends in the source. */
  readonly end: number;
  /** How many of each statement's groups are already open; infinite to print none. */
  readonly level: number;
}

/** Gives the source text of a statement that is to be copied rather than laid out. */
export type Copier = (node: Statement, next: Follower) => CopiedStatement | undefined;

const NOTHING_LISTED: readonly Write[] = [];

/** Prints sequences, bodies and groups: everything that takes more than one line. */
export class StatementPrinter {
  private readonly chooser: DelimiterChooser;
  private readonly clauses: ClausePrinter;
  private readonly semicolons: Record<StatementEnding, SemicolonRule>;

  constructor(
    private readonly dialect: Dialect,
    private readonly blocks: BlockStyle | undefined,
    private readonly out: CommentWriter,
    private readonly copyOf?: Copier,
  ) {
    this.chooser = new DelimiterChooser(dialect, blocks, out.indents);
    this.clauses = new ClausePrinter(dialect, this.chooser, out);
    this.semicolons = semicolonsOf(dialect);
  }

  program({ body, origin }: Program): void {
    const wrapper = origin?.wrapper;
    const end = origin?.text.length ?? 0;
    // A tree that was built has no offsets to place a `// dialect:` comment by.
    if (origin?.text === "") this.out.writeCommentsBefore(0);
    if (origin?.heading) {
      this.out.writeCommentsBefore(origin.heading.start);
      this.out.newLine();
      this.out.write(origin.text.slice(origin.heading.start, origin.heading.end));
    }
    if (wrapper === undefined || !this.keeps(wrapper)) {
      this.sequence(body, { next: "end", end, level: wrapper ? 1 : 0 });
    } else {
      this.group(wrapper, body, 0);
      if (wrapper.bracket !== "header" && origin?.period === undefined) this.separate("block", "end");
    }
    if (origin?.period !== undefined && (wrapper || body.at(-1)?.origin?.groups)) this.out.write(".");
  }

  /** Prints statements that will stand in other text, with no separator after the last. */
  fragment(body: readonly Statement[], next: Follower): StatementEnding {
    return this.sequence(body, { next, end: -1, level: Number.POSITIVE_INFINITY }, false);
  }

  private sequence(body: readonly Statement[], enclosure: Enclosure, separatesLast = true): StatementEnding {
    let ending: StatementEnding = "simple";
    for (let from = 0, to = 0; from < body.length; from = to) {
      const node = body[from];
      const group = this.groupAt(node, enclosure.level);
      to = from + 1;
      while (to < body.length && this.belongTogether(body[to - 1], body[to], group, enclosure.level)) to++;
      const next = to < body.length ? "statement" : enclosure.next;
      if (group) {
        this.group(group, body.slice(from, to), enclosure.level);
        ending = "block";
      } else {
        const isInHeader = isContractClause(node);
        if (isInHeader) this.out.indent();
        this.startLine(body, from, enclosure.end);
        const listed = to > from + 1 ? (body.slice(from + 1, to) as Write[]) : NOTHING_LISTED;
        ending = this.statement(node, next, listed);
        if (isInHeader) this.out.dedent();
      }
      if (!separatesLast && to === body.length) break;
      // Around a Hoare assertion or a clause of the header, a `;` stands where its author put one.
      const asWritten =
        (group ? undefined : assertionLayout(node)?.semicolons?.[1]) ??
        assertionLayout(body[to])?.semicolons?.[0];
      if (asWritten === undefined) this.separate(ending, next);
      else if (asWritten) this.out.write(";");
    }
    return ending;
  }

  private separate(ending: StatementEnding, next: Follower): void {
    if (this.semicolons[ending][next]) this.out.write(";");
  }

  /** A new statement goes below the comments of the next one, since it was probably made for that statement. */
  private startLine(body: readonly Statement[], index: number, end: number): void {
    const { out } = this;
    const moved = out.movedWith(body[index].origin);
    const next = out.movedWith(body[index + 1]?.origin)?.precededUpTo ?? startOf(body[index + 1]);
    if (moved) out.above(moved);
    else out.writeCommentsBefore(startOf(body[index]) ?? next ?? (body.length === 1 ? end : -1));
    this.out.newLine();
  }

  private groupAt(node: Statement, level: number): Group | undefined {
    const group = node.origin?.groups?.[level];
    return group && this.keeps(group) ? group : undefined;
  }

  /** Converting to another style drops braces around statements: alone they look like a comment. */
  private keeps(group: Group): boolean {
    return group.bracket !== "braces" || (this.blocks ?? "braces") === "braces";
  }

  /** Whether `node` continues the group of `previous`, or its `input a, b`. */
  private belongTogether(
    previous: Statement,
    node: Statement,
    group: Group | undefined,
    level: number,
  ): boolean {
    if (group) return startOf(node) === undefined || node.origin?.groups?.[level]?.start === group.start;
    if (node.origin?.form !== "listed" || node.label !== undefined) return false;
    if (![previous, node].every((each) => each.type === "Read" || each.type === "ReadCell" || isHavoc(each)))
      return false;
    const [before, after] = [ownLayout(previous), ownLayout(node)];
    return (
      after !== undefined &&
      before?.id === after.id - 1 &&
      !this.out.movedWith(after) &&
      !(
        before.trailing ||
        after.leading ||
        this.out.hasCommentBefore(after.start) !== this.out.hasCommentBefore(before.start)
      )
    );
  }

  private group(group: Group, body: readonly Statement[], level: number): void {
    const { out } = this;
    if (group.bracket === "parens" && body.length === 1 && !this.groupAt(body[0], level + 1)) {
      this.startLine(body, 0, group.end);
      out.write("(");
      this.statement(body[0], "closer", NOTHING_LISTED);
      out.write(")");
      return;
    }
    out.writeCommentsBefore(group.start);
    out.newLine();
    out.write(group.opener);
    this.body(body, { next: "closer", end: group.end, level: level + 1 });
    out.newLine();
    out.write(group.closer);
  }

  private body(
    statements: readonly Statement[],
    enclosure: Enclosure,
    closing?: readonly Comment[],
  ): boolean {
    const { out } = this;
    out.indent();
    this.sequence(statements, enclosure);
    out.writeCommentsBefore(enclosure.end);
    out.trailing(closing);
    const hadDeferred = out.writeDeferred();
    return out.dedent() || hadDeferred;
  }

  /** `keyword` is given for the `if` of an `else if`, or of an `elif`. */
  private statement(
    node: Statement,
    next: Follower,
    listed: readonly Write[],
    keyword?: string,
  ): StatementEnding {
    const moved = this.out.movedWith(node.origin);
    if (moved === undefined) return this.commented(node, next, listed, keyword);
    return this.out.inMovedStatement(moved, () => this.commented(node, next, listed, keyword));
  }

  private commented(
    node: Statement,
    next: Follower,
    listed: readonly Write[],
    keyword?: string,
  ): StatementEnding {
    const { out } = this;
    const { origin } = listed.length === 0 ? node : listed[listed.length - 1];
    let ending: StatementEnding = "simple";
    const copy = listed.length === 0 && !isElif(keyword) ? this.copyOf?.(node, next) : undefined;
    out.leading(node.origin?.leading);
    if (copy) {
      out.copy(copy);
      out.trailing(copy.trailing);
      ending = copy.ending;
    } else if (node.type === "Repeat") this.repeat(node);
    else if (node.type === "If" && isAlternatives(node)) ending = this.alternatives(node, next);
    // A `For` is written as a `While` with a head: see ../sugar/for-loops.ts.
    else if (isCompound(node)) ending = this.compound(node as If | While, next, keyword);
    else {
      this.clauses.simple(node, listed);
      if (enclosesSemicolon(node)) ending = "block";
    }
    // Whatever found no place within the statement, because a pass changed it, comes after it.
    if (origin?.partOf !== undefined) out.afterDetachedPart(origin);
    out.trailing(origin?.inner);
    out.trailing(origin?.bodies?.[0].comments);
    out.trailing(origin?.bodies?.[0].closing);
    out.trailing(origin?.trailing);
    out.trailing(out.inheritedBy(origin));
    out.skipBlankLines(origin?.end ?? -1);
    return ending;
  }

  private compound(node: If | While, next: Follower, keyword: string | undefined): StatementEnding {
    const { out, clauses } = this;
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
    clauses.head(
      node,
      colon || (hasBodyWord ? clauses.word(node.type === "If" ? "then" : "do", layout) : ""),
      keyword,
    );
    if (!hasBodyWord && this.brackets(delimiters[0], layout)[0] !== "") out.write(" ");
    let ending = this.arm(node, 0, first, delimiters[0], second ? "else" : last, hasBodyWord);
    if (second) {
      if (delimiters[0] === "bare" || delimiters[0] === "open") this.separate(ending, "else");
      const own = ownLayout(node)?.bodies?.[1];
      const chains =
        delimiters[1] === "bare" &&
        second[0].type === "If" &&
        !isAlternatives(second[0]) &&
        (chainWord !== undefined || (own?.inline ?? true));
      const moved = chains ? out.movedWith(second[0].origin) : undefined;
      // In a chain, the comments above each `else` stay there. Otherwise they open its body.
      const above = chains ? startOf(second[0]) : keyword !== undefined ? own?.elseStart : undefined;
      this.startElse(node, delimiters[0], moved ?? above ?? -1);
      // Where no bracket closes the arm, a comment before an `elif` would be read as standing above it.
      if (chains && isElif(chainWord) && delimiters[0] === "word") out.onOwnLines(second[0].origin?.leading);
      if (!isElif(chainWord)) out.write(clauses.word("else", layout) + (chains ? " " : colon));
      ending = chains
        ? this.statement(second[0], last, NOTHING_LISTED, isElif(chainWord) ? chainWord : "")
        : this.arm(node, 1, second, delimiters[1], last, true);
    }
    if (closer === undefined) return ending;
    out.newLine();
    out.write(closer);
    return "block";
  }

  private repeat(node: Repeat): void {
    const { out, clauses } = this;
    const delimiter = this.chooser.ofRepeat(node);
    clauses.openRepeat(node);
    this.arm(node, 0, node.body, delimiter, "closer", true);
    const until = ownLayout(node)?.untilStart ?? -1;
    const hasComments = out.hasCommentBefore(until);
    if (hasComments) out.writeCommentsBefore(until);
    if (delimiter === "word" || hasComments) out.newLine();
    else out.write(" ");
    clauses.closeRepeat(node, delimiter === "begin");
  }

  /** `S [] S` */
  private alternatives(node: If, next: Follower): StatementEnding {
    const side = (arm: number, statements: readonly Statement[], follower: Follower): StatementEnding => {
      const delimiter = this.chooser.ofAlternative(node, arm);
      if (delimiter !== "bare") return this.arm(node, arm, statements, delimiter, follower, false);
      this.out.trailing(node.origin?.bodies?.[arm].comments);
      return this.statement(statements[0], follower, NOTHING_LISTED);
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
      startOf(statements[0]) ?? (own?.style === "bare" && next !== "else" ? undefined : end),
    );
    if (arm === 0) out.trailing(inherited);
    if (delimiter === "bare") {
      out.indent();
      this.startLine(statements, 0, end);
      const ending = this.statement(statements[0], next, NOTHING_LISTED);
      out.dedent();
      return ending;
    }
    if (delimiter === "open") {
      out.indent();
      const ending = this.sequence(statements, { next, end, level: 0 }, false);
      out.dedent();
      return ending;
    }
    if (delimiter === "word") {
      // Where some bodies are closed by their bracket, a leading group would pass for the whole body.
      const level = this.dialect.mixesClosers && this.blocks === undefined ? Number.POSITIVE_INFINITY : 0;
      this.body(statements, { next, end, level }, own?.closing);
      return "block";
    }
    const isFilled = this.body(statements, { next: "closer", end, level: 0 });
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

const isElif = (word: string | undefined): boolean => word !== undefined && /if$/i.test(word);

function assertionLayout(node: Statement | undefined): StatementOrigin | undefined {
  return node && (node.origin?.form === "braced" || isContractClause(node)) ? ownLayout(node) : undefined;
}

function startOf(node: Statement | undefined): number | undefined {
  const start = node?.origin?.start ?? -1;
  return start < 0 ? undefined : start;
}

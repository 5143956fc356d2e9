import type { Program, Statement } from "../ast.js";
import { isCompound } from "../compound.js";
import {
  type Dialect,
  type Follower,
  type SemicolonRule,
  type StatementEnding,
  semicolonsOf,
} from "../dialect.js";
import { type Comment, type Group, type StatementOrigin, sourceStartOf } from "../origin.js";
import { hasSignature } from "../procedures/definitions.js";
import { isContractClause, type Write } from "../sugar/forms.js";
import { ClausePrinter, enclosesSemicolon } from "./clause-printer.js";
import type { CommentWriter, CopiedStatement } from "./comment-writer.js";
import { type BodyPrinter, CompoundPrinter, type Enclosure, isElif } from "./compound-printer.js";
import { type BlockStyle, DelimiterChooser, ownLayout } from "./delimiters.js";
import { isHavoc } from "./write-printer.js";

/** Gives the source text of a statement that is to be copied rather than laid out. */
export type Copier = (node: Statement, next: Follower) => CopiedStatement | undefined;

const NOTHING_LISTED: readonly Write[] = [];

/** Prints sequences and groups of statements, with their separators and comments. */
export class StatementPrinter implements BodyPrinter {
  private readonly compounds: CompoundPrinter;
  private readonly clauses: ClausePrinter;
  private readonly semicolons: Record<StatementEnding, SemicolonRule>;

  constructor(
    dialect: Dialect,
    private readonly blocks: BlockStyle | undefined,
    private readonly out: CommentWriter,
    private readonly copyOf?: Copier,
  ) {
    const chooser = new DelimiterChooser(dialect, blocks, out.indents);
    this.clauses = new ClausePrinter(dialect, chooser, out);
    this.compounds = new CompoundPrinter(dialect, blocks, chooser, this.clauses, this, out);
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

  sequence(body: readonly Statement[], enclosure: Enclosure, separatesLast = true): StatementEnding {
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
        ending = this.statement(node, next, undefined, listed);
        if (isInHeader) this.out.dedent();
      }
      if (!separatesLast && to === body.length) break;
      // Around a Hoare assertion or a clause of the header, and after a procedure, a `;` stands where its author put one.
      const asWritten =
        (group ? undefined : semicolonsAround(node)?.after) ?? semicolonsAround(body[to])?.before;
      if (asWritten === undefined) this.separate(ending, next);
      else if (asWritten) this.out.write(";");
    }
    return ending;
  }

  separate(ending: StatementEnding, next: Follower): void {
    if (this.semicolons[ending][next]) this.out.write(";");
  }

  /** A new statement goes below the comments of the next one, since it was probably made for that statement. */
  startLine(body: readonly Statement[], index: number, end: number): void {
    const { out } = this;
    const moved = out.movedWith(body[index].origin);
    const next = out.movedWith(body[index + 1]?.origin)?.precededUpTo ?? sourceStartOf(body[index + 1]);
    if (moved) out.above(moved);
    else out.writeCommentsBefore(sourceStartOf(body[index]) ?? next ?? (body.length === 1 ? end : -1));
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
    if (group)
      return sourceStartOf(node) === undefined || node.origin?.groups?.[level]?.start === group.start;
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
      this.statement(body[0], "closer");
      out.write(")");
      return;
    }
    out.writeCommentsBefore(group.start);
    out.newLine();
    out.write(group.opener);
    out.closers.push(group.closer);
    this.body(body, { next: "closer", end: group.end, level: level + 1 });
    out.closers.pop();
    out.newLine();
    out.write(group.closer);
  }

  body(statements: readonly Statement[], enclosure: Enclosure, closing?: readonly Comment[]): boolean {
    const { out } = this;
    out.indent();
    this.sequence(statements, enclosure);
    out.writeCommentsBefore(enclosure.end);
    out.trailing(closing);
    const hadDeferred = out.writeDeferred();
    return out.dedent() || hadDeferred;
  }

  statement(node: Statement, next: Follower, keyword?: string, listed = NOTHING_LISTED): StatementEnding {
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
    } else if (isCompound(node)) ending = this.compounds.print(node, next, keyword);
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
}

function semicolonsAround(node: Statement | undefined): StatementOrigin["semicolons"] {
  if (node && hasSignature(node)) return node.origin?.semicolons ?? { before: undefined, after: false };
  return node && (node.origin?.form === "braced" || isContractClause(node))
    ? ownLayout(node)?.semicolons
    : undefined;
}

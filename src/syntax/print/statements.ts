import type { If, Program, Read, Statement, While } from "../ast.js";
import {
  type Bracket,
  type Dialect,
  type Ending,
  type Follower,
  type Joints,
  semicolonsOf,
} from "../dialect.js";
import type { BodyOrigin, Group, StatementOrigin } from "../origin.js";
import { ClausePrinter } from "./clauses.js";
import { type BlockStyle, type Delimiter, ownLayout, printedBodies, Shapes } from "./shapes.js";
import type { Writer } from "./writer.js";

interface Scope {
  readonly next: Follower;
  /** Where the body or group ends in the source. */
  readonly end: number;
  /** How many of each statement's groups are already open; infinite to print none. */
  readonly level: number;
}

const NO_READS: readonly Read[] = [];

/** Prints sequences, bodies and groups: everything that takes more than one line. */
export class StatementPrinter {
  private readonly shapes: Shapes;
  private readonly clauses: ClausePrinter;
  private readonly semicolons: Record<Ending, Joints>;

  constructor(
    private readonly dialect: Dialect,
    private readonly blocks: BlockStyle | undefined,
    private readonly out: Writer,
  ) {
    this.shapes = new Shapes(dialect, blocks);
    this.clauses = new ClausePrinter(dialect, this.shapes, out);
    this.semicolons = semicolonsOf(dialect);
  }

  program({ body, origin }: Program): void {
    const wrapper = origin?.wrapper;
    const end = origin?.text.length ?? 0;
    if (wrapper === undefined || !this.keeps(wrapper)) {
      this.sequence(body, { next: "end", end, level: wrapper ? 1 : 0 });
    } else {
      this.group(wrapper, body, 0);
      this.separate("block", "end");
    }
  }

  private sequence(body: readonly Statement[], scope: Scope): void {
    for (let from = 0, to = 0; from < body.length; from = to) {
      const node = body[from];
      const group = this.groupAt(node, scope.level);
      to = from + 1;
      while (to < body.length && this.belongTogether(body[to - 1], body[to], group, scope.level)) to++;
      const next = to < body.length ? "statement" : scope.next;
      if (group) {
        this.group(group, body.slice(from, to), scope.level);
        this.separate("block", next);
      } else {
        this.startLine(body, from, scope.end);
        const listed = to > from + 1 ? (body.slice(from + 1, to) as Read[]) : NO_READS;
        this.separate(this.statement(node, next, listed), next);
      }
    }
  }

  private separate(ending: Ending, next: Follower): void {
    if (this.semicolons[ending][next]) this.out.write(";");
  }

  /** A new statement goes below the comments of the one after it, which it likely serves. */
  private startLine(body: readonly Statement[], index: number, end: number): void {
    const start = startOf(body[index]) ?? startOf(body[index + 1]) ?? (body.length === 1 ? end : -1);
    this.out.catchUp(start);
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
    if (node.type !== "Read" || previous.type !== "Read" || node.label !== undefined) return false;
    const [before, after] = [ownLayout(previous), ownLayout(node)];
    return (
      after?.form === "listed" &&
      before?.id === after.id - 1 &&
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
      this.statement(body[0], "closer", NO_READS);
      out.write(")");
      return;
    }
    out.catchUp(group.start);
    out.newLine();
    out.write(group.opener);
    this.body(body, { next: "closer", end: group.end, level: level + 1 });
    out.newLine();
    out.write(group.closer);
  }

  private body(statements: readonly Statement[], scope: Scope): boolean {
    const { out } = this;
    out.indent();
    this.sequence(statements, scope);
    out.catchUp(scope.end);
    out.drainOverflow();
    return out.dedent();
  }

  private statement(node: Statement, next: Follower, listed: readonly Read[]): Ending {
    const { out } = this;
    const last = listed.length === 0 ? node : listed[listed.length - 1];
    let ending: Ending = "simple";
    out.leading(node.origin?.leading);
    if (node.type === "If" || node.type === "While") ending = this.compound(node, next);
    else this.clauses.simple(node, listed);
    out.trailing(last.origin?.trailing);
    out.passBlanks(last.origin?.end ?? -1);
    return ending;
  }

  private compound(node: If | While, next: Follower): Ending {
    const { out, clauses } = this;
    const layout = this.shapes.layoutOf(node);
    const { delimiters, closer } = this.shapes.of(node, next);
    const bodies = printedBodies(node);
    clauses.head(node);
    if (layout?.form !== "unlinked" || delimiters[0] !== "braces") {
      out.write(` ${clauses.word(node.type === "If" ? "then" : "do", layout)}`);
    }
    let ending: Ending = "block";
    for (let arm = 0; arm < bodies.length; arm++) {
      if (arm === 1) {
        const afterBracket = delimiters[0] !== "bare" && delimiters[0] !== "word";
        if (afterBracket) out.write(" ");
        else out.newLine();
        out.write(clauses.word("else", layout));
      }
      const isLast = arm === bodies.length - 1;
      const follower = isLast ? (closer === undefined ? next : "closer") : "else";
      ending = this.arm(
        bodies[arm],
        delimiters[arm],
        ownLayout(node)?.bodies?.[arm],
        layout,
        follower,
        arm === 1,
      );
      if (!isLast && delimiters[arm] === "bare") this.separate(ending, "else");
    }
    if (closer === undefined) return ending;
    out.newLine();
    out.write(closer);
    return "block";
  }

  private arm(
    statements: readonly Statement[],
    delimiter: Delimiter,
    own: BodyOrigin | undefined,
    layout: StatementOrigin | undefined,
    next: Follower,
    isElse: boolean,
  ): Ending {
    const { out } = this;
    const end = own?.end ?? -1;
    if (delimiter === "bare") return this.bare(statements, own, next, isElse);
    if (delimiter === "word") {
      // Where some bodies are closed by their bracket, a leading group would pass for the whole body.
      const level = this.dialect.mixesClosers && this.blocks === undefined ? Number.POSITIVE_INFINITY : 0;
      out.trailing(own?.comments);
      this.body(statements, { next, end, level });
      return "block";
    }
    const [opener, closer] = this.brackets(delimiter, layout);
    out.write(` ${opener}`);
    out.trailing(own?.comments);
    const isFilled = this.body(statements, { next: "closer", end, level: 0 });
    if (isFilled || own?.comments || delimiter === "begin" || next === "else") out.newLine();
    out.write(closer);
    return "block";
  }

  private bare(
    body: readonly Statement[],
    own: BodyOrigin | undefined,
    next: Follower,
    isElse: boolean,
  ): Ending {
    const { out } = this;
    const [node] = body;
    const chains = isElse && node.type === "If" && (own?.inline ?? true) && !own?.comments;
    if (chains && !out.hasCommentBefore(startOf(node) ?? -1)) {
      out.write(" ");
      return this.statement(node, next, NO_READS);
    }
    out.trailing(own?.comments);
    out.indent();
    this.startLine(body, 0, own?.end ?? -1);
    const ending = this.statement(node, next, NO_READS);
    out.dedent();
    return ending;
  }

  private brackets(bracket: Bracket, layout: StatementOrigin | undefined): readonly [string, string] {
    if (bracket === "begin") return [this.clauses.word("begin", layout), this.clauses.word("end", layout)];
    return bracket === "braces" ? ["{", "}"] : ["(", ")"];
  }
}

function startOf(node: Statement | undefined): number | undefined {
  const start = node?.origin?.start ?? -1;
  return start < 0 ? undefined : start;
}

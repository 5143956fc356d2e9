import type { Dialect, Follower, SemicolonRule } from "../dialect.js";
import type { Span, StatementOrigin } from "../origin.js";
import type { FileActions } from "./file-actions.js";
import type { ParserState } from "./parser-state.js";

/**
 * The grammar's actions for the gaps between statements. They count where a file writes `;` and where it does not.
 * The printer follows the majority and not each statement, because removing a statement changes which one comes last.
 */
export class SeparatorActions {
  /** Where the latest closing bracket or closing word ends. */
  blockEnd = -1;
  /** The latest Hoare assertion. */
  assertion: StatementOrigin | undefined;
  /** The latest procedure or prototype. */
  definition: StatementOrigin | undefined;
  private readonly lastGap = { end: -1, semicolon: false };
  /** By what follows a simple statement or a block: the gaps with a `;`, less those without. */
  private readonly simple = new Map<Follower, number>();
  private readonly block = new Map<Follower, number>();

  constructor(
    private readonly state: ParserState,
    private readonly file: FileActions,
  ) {}

  /** Checks the gap after a statement, and notes whether it holds a `;`. */
  separate({ start, end }: Span, semicolon: boolean, follower: Follower | "until"): void {
    const next = follower === "until" ? "closer" : follower;
    this.lastGap.end = end;
    this.lastGap.semicolon = semicolon;
    // Hoare assertions stand between statements, and need no separator.
    if (this.assertion?.end === start) {
      (this.assertion.semicolons as { after: boolean }).after = semicolon;
      return;
    }
    // Whether a procedure has a `;` after it says nothing of how statements are separated.
    if (this.definition?.end === start) {
      this.definition.semicolons = { before: undefined, after: semicolon };
      return;
    }
    if (this.state.text[end] === "{" && this.file.isAssertion(end)) return;
    const afterBlock = start === this.blockEnd;
    // In `} while b`, the bracket closes the loop's body and not a statement in it.
    if (afterBlock && follower === "until" && !semicolon) return;
    const endsLine = next !== "statement" || !this.state.lines.onOneLine(start, end);
    if (!semicolon && !endsLine && !afterBlock) this.state.expected('";" or a new line', end);
    this.count(afterBlock, next, semicolon, endsLine);
  }

  noteAssertion(origin: StatementOrigin): void {
    origin.semicolons = { before: this.lastGap.end === origin.start && this.lastGap.semicolon, after: false };
    this.assertion = origin;
  }

  /** `start` is where the consequent ends. */
  beforeElse(start: number, semicolon: boolean): void {
    if (start !== this.blockEnd) this.count(false, "else", semicolon, true);
  }

  private count(afterBlock: boolean, next: Follower, semicolon: boolean, endsLine: boolean): void {
    const balances = afterBlock ? this.block : this.simple;
    // In the middle of a line the author had no choice, so such a gap only breaks a tie.
    const weight = endsLine ? 1 : 1e-9;
    balances.set(next, (balances.get(next) ?? 0) + (semicolon ? weight : -weight));
  }

  usualSemicolons(): Dialect["semicolons"] {
    const majority = (balances: Map<Follower, number>): Partial<SemicolonRule> => {
      const at = (next: Follower): boolean | undefined =>
        balances.has(next) ? (balances.get(next) as number) >= 0 : undefined;
      return { statement: at("statement"), else: at("else"), closer: at("closer"), end: at("end") };
    };
    return { simple: majority(this.simple), block: majority(this.block) };
  }
}

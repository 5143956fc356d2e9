import { builders } from "prettier/doc";
import type { Assign, Comparison, Expression, If, Statement, While } from "../ast.js";
import type { Repeat } from "../extended-ast.js";
import { type ForLoop, type Invariant, omitsTest, sugarOf, type Write } from "../sugar/forms.js";
import type { ClausePrinter, PrintablePart } from "./clause-printer.js";
import type { CommentWriter } from "./comment-writer.js";
import { printBeforeKeyword } from "./commented-expressions.js";
import { type DelimiterChooser, ownLayout } from "./delimiters.js";
import { MARGIN } from "./operand-printer.js";

/** Prints the keyword and the test of an `if` or a loop, with its invariants or the other parts of a `for`. */
export class HeadPrinter {
  constructor(
    private readonly chooser: DelimiterChooser,
    private readonly clauses: ClausePrinter,
    private readonly out: CommentWriter,
  ) {}

  /**
   * Prints up to the `then`, `do` or `:`, and then `bodyWord` unless it is "". `keyword`, such as `elif`, replaces
   * the `if`.
   */
  print(node: If | While, bodyWord: string, keyword?: string): void {
    const { out } = this;
    const sugar = sugarOf(node);
    if (!keyword) this.clauses.lineNumber(node);
    if (sugar?.kind === "for") this.forHead(node, sugar);
    else
      this.test(
        node,
        keyword || this.clauses.word(node.type === "If" ? "if" : "while", this.chooser.layoutOf(node)),
      );
    if (sugar?.kind === "invariant") this.invariant(node, sugar);
    if (bodyWord === "") return;
    if (sugar?.kind === "invariant" && sugar.hasOwnLines && bodyWord !== ":") out.newLine();
    else
      out.write(
        node.origin?.inner ? printBeforeKeyword(node.origin.inner, out) : bodyWord === ":" ? "" : " ",
      );
    out.write(bodyWord);
  }

  private invariant(node: Statement, { word, hasOwnLines, assertions }: Invariant): void {
    const { out } = this;
    const commentsUpTo = (end = Infinity): boolean => out.afterPart(node.origin?.id, { start: 0, end });
    if (hasOwnLines) out.indent();
    for (const assertion of assertions) {
      commentsUpTo(assertion.origin?.start);
      if (hasOwnLines) out.newLine();
      else out.write(" ");
      if (word === undefined) {
        this.clauses.assertion(assertion);
        continue;
      }
      out.write(`${word} `);
      this.clauses.operands.print(assertion.test, assertion);
    }
    commentsUpTo();
    if (hasOwnLines) out.dedent();
  }

  /** The `repeat` or `do` before a body. */
  openRepeat(node: Repeat): void {
    this.clauses.lineNumber(node);
    this.out.write(this.clauses.word(node.until ? "repeat" : "do", ownLayout(node)));
  }

  /** The `until b` or `while b` after it. */
  closeRepeat(node: Repeat, followsEnd: boolean): void {
    // Before a comment, `end while` would be read as one closing word.
    const mayBeMisread = followsEnd && !node.until && node.origin?.inner !== undefined;
    this.test(node, this.clauses.word(node.until ? "until" : "while", ownLayout(node)), mayBeMisread);
  }

  private test(node: If | While | Repeat, keyword: string, needsParentheses = false): void {
    const { out } = this;
    const layout = this.chooser.layoutOf(node);
    out.write(`${keyword} `);
    const label = this.clauses.openLabel(node);
    const test = this.clauses.operands.document(node.test, node, MARGIN.head + label.length);
    // A wrapped test is indented twice, to set it apart from the body.
    const doc = typeof test === "string" ? test : builders.indent(test);
    out.write(
      needsParentheses || layout?.parenthesized || node.test.origin?.parenthesized ? ["(", doc, ")"] : doc,
    );
    if (label !== "") out.write(label);
  }

  private forHead(node: If | While, { declarationWord, init, step, to, hasCommas }: ForLoop): void {
    const { out } = this;
    out.write(
      `${this.clauses.word("for", node.origin)} ${to === undefined && !hasCommas ? "(" : ""}${declarationWord ? `${declarationWord} ` : ""}`,
    );
    const test = (shown: Expression): void => {
      const label = this.clauses.openLabel(node);
      this.clauses.operands.print(shown, node);
      if (label !== "") out.write(label);
    };
    if (to !== undefined) {
      this.clauses.simple(init as Assign, []);
      out.write(` ${to} `);
      test((node.test as Comparison).right);
      return;
    }
    const isEndless = omitsTest(node) && node.label === undefined;
    if (isEndless && !init && !step) return void out.write(";;)");
    const part = (own: Write | undefined): PrintablePart => ({
      start: own?.origin?.start,
      write: () => own && this.clauses.simple(own, []),
    });
    const parts = [
      part(init),
      { start: node.origin?.blockSpan?.start, write: () => isEndless || test(node.test) },
    ];
    this.clauses.parts(node, step ? [...parts, part(step)] : parts, hasCommas ? ", " : "; ");
    if (!hasCommas) out.write(step ? ")" : ";)");
  }
}

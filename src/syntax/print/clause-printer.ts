import type { Assert, Assume, Expression, Print, Statement } from "../ast.js";
import type { Compound } from "../compound.js";
import type { Layout } from "../dialect.js";
import { type Dialect, inKeywordCase, labelStyleOf, spell, type TokenKind } from "../dialect.js";
import { isInfix, isPrefix } from "../operators.js";
import {
  type Declaration,
  type Declarator,
  endsList,
  isContractClause,
  showsAnnotation,
  sugarOf,
  type Write,
} from "../sugar/forms.js";
import { variablesIn } from "../walk.js";
import { printCall } from "./call-printer.js";
import type { CommentWriter } from "./comment-writer.js";
import { type DelimiterChooser, ownLayout } from "./delimiters.js";
import { ExpressionPrinter } from "./expression-printer.js";
import { OperandPrinter } from "./operand-printer.js";
import { printedSignature } from "./signature-printer.js";
import { WritePrinter } from "./write-printer.js";

/** A declared name, an item of a list or a part of the head of a `for`, and where it stood in the source. */
export interface PrintablePart {
  readonly start: number | undefined;
  /** If given, this and a new line follow it, and not the usual separator. */
  readonly after?: string | undefined;
  write(): void;
}

const KEYWORDS = { Skip: "skip", Break: "break", Continue: "continue", Halt: "halt" } as const;
const CLOSER = /^(?:od|fi|done|end)/i;

/** Prints the statements that have no body, and the labels of all. */
export class ClausePrinter {
  private readonly expressions: ExpressionPrinter;
  readonly operands: OperandPrinter;
  private readonly writes: WritePrinter;
  private readonly labels = new Set<string>();

  constructor(
    private readonly dialect: Dialect,
    private readonly chooser: DelimiterChooser,
    private readonly out: CommentWriter,
  ) {
    this.expressions = new ExpressionPrinter(dialect);
    this.operands = new OperandPrinter(this.expressions, out);
    this.writes = new WritePrinter(dialect, this.operands, out);
  }

  /** `listed` holds the further reads of the same `input a, b`, or the rest of a `havoc a, b`. */
  simple(node: Exclude<Statement, Compound>, listed: readonly Write[]): void {
    const layout = this.chooser.layoutOf(node);
    const sugar = sugarOf(node);
    if (sugar?.kind === "declaration") return void this.declaration(node, sugar);
    if (sugar?.kind === "prototype")
      return void this.out.write(printedSignature(sugar.signature, this.expressions) + sugar.ending);
    this.lineNumber(node);
    if (node.type === "Assert" || node.type === "Assume") {
      if (isContractClause(node)) return void this.contractClause(node, layout);
      const form = ownLayout(node)?.form;
      if (form === "braced") return void this.assertion(node);
      if (form === "labelledTest") return void this.labelledTest(node, layout);
    }
    const label = this.openLabel(node);
    switch (node.type) {
      case "Assign":
      case "Store":
      case "UpdateCell":
      case "Read":
      case "ReadCell":
        this.writes.print(node, listed, layout);
        break;
      case "Skip":
      case "Break":
      case "Continue":
      case "Halt":
        this.out.write(
          this.word(ownLayout(node)?.form === "return" ? "return" : KEYWORDS[node.type], layout),
        );
        break;
      case "Print":
        this.print(node, layout);
        break;
      case "Assert":
      case "Assume":
        this.keywordAndOperand(
          this.word(node.type === "Assert" ? "assert" : "assume", layout),
          node.test,
          node,
        );
        break;
      case "Call":
        printCall(node, this.dialect, this.operands, this.out);
        break;
      case "Return":
        this.out.write(this.word("return", layout));
        for (const value of node.values) {
          this.out.write(" ");
          this.operands.print(value, node);
        }
        break;
      default:
        node satisfies never;
    }
    if (label !== "") this.out.write((enclosesSemicolon(node) ? `;${label}` : label) + returnLabelOf(node));
  }

  private declaration(node: Statement, declaration: Declaration): void {
    const { word, items, comma } = declaration;
    const declarator = ({ name, dimension, annotation, init }: Declarator, at: number): void => {
      this.out.write(
        this.expressions.name(name) + dimension + (showsAnnotation(declaration, at) ? annotation : ""),
      );
      if (init === undefined) return;
      const sign = this.word(":=", init.origin);
      this.out.write(` ${sign} `);
      if (init.type === "Read") this.out.write(this.word("read", init.origin));
      else this.writes.assignedValue(sign, init.value, init);
    };
    const parts: PrintablePart[] = items.map((item, at) => ({
      start: item.start,
      after: endsList(declaration, at) ? ";" : undefined,
      write: () => declarator(item, at),
    }));
    // Several lists line up below their `var`.
    if (parts.some(({ after }) => after))
      parts.unshift({ start: undefined, after: "", write: () => this.out.write(word) });
    else this.out.write(`${word} `);
    this.parts(node, parts, comma);
  }

  /** Parts share a line, unless a comment ends the line of one. */
  parts(node: Statement, parts: readonly PrintablePart[], separator: string): void {
    const { out } = this;
    let isIndented = false;
    let start = 0;
    for (const [at, { write, after }] of parts.entries()) {
      write();
      const next: PrintablePart | undefined = parts[at + 1];
      const end = next?.start === undefined || next.start < 0 ? Infinity : next.start;
      if (next) out.write(after ?? separator.trimEnd());
      const endsLine = out.afterPart(node.origin?.id, { start, end }) || after !== undefined;
      start = end;
      if (next && !endsLine) out.write(separator.slice(1));
      if (!next || !endsLine) continue;
      if (!isIndented) out.indent();
      isIndented = true;
      out.newLine();
    }
    if (isIndented) out.dedent();
  }

  assertion(node: Assert | Assume): void {
    // `{-` would open a comment.
    const space = this.expressions.flat(node.test).startsWith("-") ? " " : "";
    this.out.write(`{${space}`);
    this.operands.print(node.test, node);
    this.out.write(`${space}}`);
  }

  private contractClause(node: Assert | Assume, layout: Layout | undefined): void {
    this.out.write(`${this.word(node.type === "Assert" ? "assert" : "assume", layout)} `);
    this.operands.print(node.test, node);
  }

  private labelledTest(node: Assert | Assume, layout: Layout | undefined): void {
    this.out.write(`${this.word(node.type === "Assert" ? "assert" : "assume", layout)} `);
    const label = this.openLabel(node);
    this.operands.print(node.test, node);
    this.out.write(label);
  }

  word(token: TokenKind, layout: Layout | undefined): string {
    return spell(this.dialect, token, layout?.words);
  }

  /** Whether a statement's label is still to be printed, which it then is not again: a pass may have copied it. */
  private takesLabel({ label }: Statement): boolean {
    return label !== undefined && !this.labels.has(`${label}`) && Boolean(this.labels.add(`${label}`));
  }

  /** Writes the label if it stands before the statement, as in `3: x := 1`. */
  lineNumber(node: Statement): void {
    const isBefore = node.label !== undefined && labelStyleOf(node, this.dialect) === ":";
    if (isBefore && this.takesLabel(node)) this.out.write(`${node.label}: `);
  }

  /** Writes the `[` and returns what closes it. */
  openLabel(node: Statement): string {
    if (!this.takesLabel(node)) return "";
    const { label } = node;
    this.out.write("[");
    const style = labelStyleOf(node, this.dialect);
    if (style === "¹") return `]${`${label}`.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
    return style === "[]" ? `] [${label}]` : `]${style === "" ? "" : "^"}${label}`;
  }

  private print(node: Print, layout: Layout | undefined): void {
    const { value } = node;
    const sugar = sugarOf(node);
    const word =
      ownLayout(node)?.form === "return" ? inKeywordCase(this.dialect, "return") : this.word("print", layout);
    if (sugar?.kind === "list" && sugar.rest.length > 0) {
      const part = (item: Print): PrintablePart => ({
        start: item.origin?.start,
        write: () => this.operands.print(item.value, item),
      });
      this.out.write(layout?.parenthesized ? `${word}(` : `${word} `);
      this.parts(node, [node, ...sugar.rest].map(part), ", ");
      if (layout?.parenthesized) this.out.write(")");
    } else if (layout?.form === "emptyLine" && value.type === "Text" && value.value === "") {
      this.out.write(layout.parenthesized ? `${word}()` : word);
    } else {
      // `writeln` before a closer or a comment would read as an empty line.
      const name = firstName(value);
      const mayBeMisread =
        node.origin?.inner !== undefined || CLOSER.test(name) || name === this.dialect.words.until;
      this.keywordAndOperand(word, value, node, /^writeln$/i.test(word) && mayBeMisread);
    }
  }

  private keywordAndOperand(word: string, argument: Expression, owner: Statement, forced = false): void {
    const layout = this.chooser.layoutOf(owner);
    const parenthesized = Boolean(forced || layout?.parenthesized || argument.origin?.parenthesized);
    this.out.write(parenthesized ? word : `${word} `);
    this.operands.enclosed(argument, parenthesized, owner);
  }
}

/** The name that an expression starts with, parentheses apart; "" if it starts with anything else. */
function firstName(node: Expression): string {
  if (isInfix(node)) return firstName(node.left);
  if (node.type === "FunctionCall") return node.callee;
  return isPrefix(node) ? "" : (variablesIn(node)[0] ?? "");
}

/** The `_10` of `[call f(x)]^9_10`, while the statement is a call. */
function returnLabelOf(node: Statement): string {
  const isCall = node.type === "Call" || (node.type === "Assign" && node.value.type === "FunctionCall");
  return isCall ? (node.origin?.returnLabel ?? "") : "";
}

/** `[x := 1;]3`, which needs no separator after it. */
export const enclosesSemicolon = (node: Statement): boolean =>
  node.origin?.enclosesSemicolon === true && node.label !== undefined;

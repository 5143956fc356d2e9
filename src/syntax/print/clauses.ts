import { builders } from "prettier/doc";
import type { Assign, Expression, If, Label, Print, Read, Statement, While } from "../ast.js";
import { type Concept, type Dialect, spell } from "../dialect.js";
import type { StatementOrigin } from "../origin.js";
import { printBeforeKeyword, printCommented } from "./commented.js";
import { ExpressionPrinter } from "./expressions.js";
import { ownLayout, type Shapes } from "./shapes.js";
import type { Writer } from "./writer.js";

/** Columns to leave for what may follow an expression, such as `) then begin`. */
const MARGIN = { simple: 3, head: 13 };
const CLOSER = /^(?:od|fi|done|end)/i;

/** Prints what makes one block: a simple statement, or the keyword and test of an `if` or `while`. */
export class ClausePrinter {
  private readonly expressions: ExpressionPrinter;
  private readonly labels = new Set<string>();

  constructor(
    private readonly dialect: Dialect,
    private readonly shapes: Shapes,
    private readonly out: Writer,
  ) {
    this.expressions = new ExpressionPrinter(dialect);
  }

  /** `listed` are further reads of the same `input a, b`. */
  simple(node: Exclude<Statement, If | While>, listed: readonly Read[]): void {
    const layout = this.shapes.layoutOf(node);
    const label = this.openLabel(node.label);
    switch (node.type) {
      case "Assign":
        this.assign(node, layout);
        break;
      case "Skip":
        this.out.write(this.word("skip", layout));
        break;
      case "Read":
        this.read([node, ...listed], layout);
        break;
      case "Print":
        this.print(node, layout);
        break;
      case "Assert":
      case "Assume":
        this.call(this.word(node.type === "Assert" ? "assert" : "assume", layout), node.test, node);
        break;
      default:
        node satisfies never;
    }
    if (label !== "") this.out.write(label);
  }

  /** Up to the `then` or `do`, or to the `{` if it is not `isLinked` to its body by such a word. */
  head(node: If | While, isLinked: boolean): void {
    const { out } = this;
    const layout = this.shapes.layoutOf(node);
    out.write(`${this.word(node.type === "If" ? "if" : "while", layout)} `);
    const label = this.openLabel(node.label);
    const test = this.document(node.test, node, MARGIN.head + label.length);
    // A wrapped test is indented twice, to set it apart from the body.
    const doc = typeof test === "string" ? test : builders.indent(test);
    out.write(layout?.parenthesized || node.test.origin?.parenthesized ? ["(", doc, ")"] : doc);
    if (label !== "") out.write(label);
    out.write(isLinked && node.origin?.inner ? printBeforeKeyword(node.origin.inner, out) : " ");
  }

  word(concept: Concept, layout: StatementOrigin | undefined): string {
    return spell(this.dialect, concept, layout?.words);
  }

  /** Writes the `[` and returns what closes it. A label that a pass copied is printed once. */
  private openLabel(label: Label | undefined): string {
    if (label === undefined || this.labels.has(`${label}`)) return "";
    this.labels.add(`${label}`);
    this.out.write("[");
    return `]^${label}`;
  }

  private assign(node: Assign, layout: StatementOrigin | undefined): void {
    const { value, target } = node;
    const name = this.expressions.name(target);
    const isUpdate =
      ownLayout(node)?.form === "update" &&
      value.type === "Binary" &&
      "+-*".includes(value.operator) &&
      value.left.type === "Variable" &&
      value.left.name === target;
    const sign = isUpdate
      ? `${spell(this.dialect, value.operator, value.origin?.words)}=`
      : this.word(":=", layout);
    const right = isUpdate ? value.right : value;
    this.out.write(this.dialect.tight?.assignments ? name + sign : `${name} ${sign} `);
    this.expression(right, right.origin?.parenthesized ?? false, node);
  }

  private read(nodes: readonly Read[], layout: StatementOrigin | undefined): void {
    const names = nodes.map((node) => this.expressions.name(node.target)).join(", ");
    const word = this.word("read", layout);
    if (layout?.form === "assigned") this.out.write(`${names} ${this.word(":=", layout)} ${word}`);
    else this.out.write(layout?.parenthesized ? `${word}(${names})` : `${word} ${names}`);
  }

  private print(node: Print, layout: StatementOrigin | undefined): void {
    const { value } = node;
    const word = this.word("print", layout);
    if (layout?.form === "alone" && value.type === "Text" && value.value === "") {
      this.out.write(layout.parenthesized ? `${word}()` : word);
    } else {
      // `writeln` before a closer or a comment would read as an empty line.
      const isDoubtful = node.origin?.inner !== undefined || CLOSER.test(firstName(value));
      this.call(word, value, node, /^writeln$/i.test(word) && isDoubtful);
    }
  }

  private call(word: string, argument: Expression, owner: Statement, forced = false): void {
    const layout = this.shapes.layoutOf(owner);
    const parenthesized = Boolean(forced || layout?.parenthesized || argument.origin?.parenthesized);
    this.out.write(parenthesized ? word : `${word} `);
    this.expression(argument, parenthesized, owner);
  }

  private expression(node: Expression, parenthesized: boolean, owner: Statement): void {
    const label = owner.type === "Assign" ? owner.label : undefined;
    const margin = MARGIN.simple + (label === undefined ? 0 : `]^${label}`.length);
    const doc = this.document(node, owner, margin);
    this.out.write(parenthesized ? ["(", doc, ")"] : doc);
  }

  private document(node: Expression, owner: Statement, margin: number): builders.Doc {
    const { expressions, out } = this;
    return owner.origin?.inner
      ? printCommented(node, expressions, out)
      : expressions.print(node, out.room - margin);
  }
}

function firstName(node: Expression): string {
  return node.type === "Binary" ? firstName(node.left) : node.type === "Variable" ? node.name : "";
}

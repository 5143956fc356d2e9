import type { Assign, Expression, Statement } from "../ast.js";
import { cellOf, isCellAccess } from "../cells.js";
import type { Layout } from "../dialect.js";
import { type Dialect, spell } from "../dialect.js";
import type { UpdateCell } from "../extended-ast.js";
import type { Write } from "../sugar/forms.js";
import { isAnyChoice } from "../types/choice-words.js";
import type { CommentWriter } from "./comment-writer.js";
import { ownLayout } from "./delimiters.js";
import type { OperandPrinter } from "./operand-printer.js";

/** Whether a statement is written as `havoc x`. */
export function isHavoc(node: Statement): boolean {
  return (
    (node.type === "Assign" || node.type === "Store") &&
    ownLayout(node)?.havoc !== undefined &&
    isAnyChoice(node.value)
  );
}

/** Prints the statements that write a variable or a cell. */
export class WritePrinter {
  constructor(
    private readonly dialect: Dialect,
    private readonly operands: OperandPrinter,
    private readonly out: CommentWriter,
  ) {}

  /** `listed` holds the rest of a `read a, b` or a `havoc a, b`. */
  print(node: Write, listed: readonly Write[], layout: Layout | undefined): void {
    if (isHavoc(node)) this.targets(node.origin?.havoc as string, [node, ...listed], layout);
    else if (node.type === "Assign") this.assign(node, layout);
    else if (node.type === "Store")
      this.assignment(node, spell(this.dialect, ":=", layout?.words), node.value);
    else if (node.type === "UpdateCell") this.updateCell(node);
    else this.read([node, ...listed], layout);
  }

  private assign(node: Assign, layout: Layout | undefined): void {
    const { value, target } = node;
    const form = ownLayout(node)?.form;
    const changesTarget =
      value.type === "Binary" && value.left.type === "Variable" && value.left.name === target;
    const isStep =
      changesTarget &&
      "+-".includes(value.operator) &&
      value.right.type === "Integer" &&
      value.right.value === 1n;
    if (isStep && (form === "prefix" || form === "postfix"))
      return void this.increment(node, value.operator, form);
    const isUpdate = form === "update" && changesTarget && "+-*".includes(value.operator);
    const sign = isUpdate
      ? `${spell(this.dialect, value.operator, value.origin?.words)}=`
      : spell(this.dialect, ":=", layout?.words);
    this.assignment(node, sign, isUpdate ? value.right : value);
  }

  private updateCell(node: UpdateCell): void {
    const { operator, value } = node;
    const { form, words } = ownLayout(node) ?? {};
    const isStep = operator !== "*" && value.type === "Integer" && value.value === 1n;
    if (isStep && (form === "prefix" || form === "postfix")) this.increment(node, operator, form);
    else this.assignment(node, `${spell(this.dialect, operator, words)}=`, value);
  }

  private increment(node: Write, operator: string, form: "prefix" | "postfix"): void {
    if (form === "prefix") this.out.write(operator.repeat(2));
    this.target(node);
    if (form === "postfix") this.out.write(operator.repeat(2));
  }

  private assignment(node: Write, sign: string, value: Expression): void {
    this.target(node);
    this.out.write(this.dialect.tight?.assignments ? sign : ` ${sign} `);
    this.assignedValue(sign, value, node);
  }

  /** `b = x = y` would be refused as two assignments. */
  assignedValue(sign: string, value: Expression, owner: Statement): void {
    const isChain =
      sign === "=" && value.type === "Comparison" && this.operands.expressions.infix(value) === "=";
    this.operands.enclosed(value, isChain || (value.origin?.parenthesized ?? false), owner);
  }

  private target(node: Write): void {
    if (isCellAccess(node)) this.operands.enclosed(cellOf(node), false, node);
    else this.out.write(this.operands.expressions.name(node.target));
  }

  private read(nodes: readonly Write[], layout: Layout | undefined): void {
    const word = spell(this.dialect, "read", layout?.words);
    if (layout?.form !== "assignedRead") return void this.targets(word, nodes, layout);
    this.target(nodes[0]);
    this.out.write(` ${spell(this.dialect, ":=", layout?.words)} ${word}`);
  }

  /** `read a, b` or `havoc a, b` */
  private targets(word: string, nodes: readonly Write[], layout: Layout | undefined): void {
    this.out.write(layout?.parenthesized ? `${word}(` : `${word} `);
    for (const [at, node] of nodes.entries()) {
      if (at > 0) this.out.write(", ");
      this.target(node);
    }
    if (layout?.parenthesized) this.out.write(")");
  }
}

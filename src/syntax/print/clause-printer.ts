import { builders } from "prettier/doc";
import type {
  Assert,
  Assign,
  Assume,
  Comparison,
  Expression,
  If,
  Print,
  Read,
  Statement,
  While,
} from "../ast.js";
import type { Compound } from "../compound.js";
import { keywordOf } from "../compound.js";
import type { Layout } from "../dialect.js";
import { type Dialect, inKeywordCase, spell, type TokenKind } from "../dialect.js";
import { isInfix, isPrefix } from "../operators.js";
import { type Declaration, type Declarator, type ForLoop, sugarOf } from "../sugar/forms.js";
import { variablesIn } from "../walk.js";
import type { CommentWriter } from "./comment-writer.js";
import { printBeforeKeyword, printCommented } from "./commented-expressions.js";
import { type DelimiterChooser, ownLayout } from "./delimiters.js";
import { ExpressionPrinter } from "./expression-printer.js";

/** A declared name, an item of a list or a part of the head of a `for`, and where it stood in the source. */
interface PrintablePart {
  readonly start: number | undefined;
  write(): void;
}

/** Columns to leave for what may follow an expression, such as `) then begin`. */
const MARGIN = { simple: 3, head: 13 };
const CLOSER = /^(?:od|fi|done|end)/i;

/** Prints what makes one block: a simple statement, or the keyword and test of an `if` or `while`. */
export class ClausePrinter {
  private readonly expressions: ExpressionPrinter;
  private readonly labels = new Set<string>();

  constructor(
    private readonly dialect: Dialect,
    private readonly chooser: DelimiterChooser,
    private readonly out: CommentWriter,
  ) {
    this.expressions = new ExpressionPrinter(dialect);
  }

  /** `listed` holds the further reads of the same `input a, b`. */
  simple(node: Exclude<Statement, Compound>, listed: readonly Read[]): void {
    const layout = this.chooser.layoutOf(node);
    const sugar = sugarOf(node);
    if (sugar?.kind === "declaration") return void this.declaration(node, sugar);
    if (node.type === "Assert" || node.type === "Assume") {
      const form = ownLayout(node)?.form;
      if (form === "braced") return void this.assertion(node);
      if (form === "labelledTest") return void this.labelledTest(node, layout);
    }
    const label = this.openLabel(node);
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
        this.keywordAndOperand(
          this.word(node.type === "Assert" ? "assert" : "assume", layout),
          node.test,
          node,
        );
        break;
      default:
        node satisfies never;
    }
    if (label !== "") this.out.write(label);
  }

  /**
   * Prints up to the `then` or `do`, which the caller writes if `hasBodyWord`. `keyword`, such as `elif`,
   * replaces the `if`.
   */
  head(node: If | While, hasBodyWord: boolean, keyword?: string): void {
    const { out } = this;
    const sugar = sugarOf(node);
    if (sugar?.kind === "for") this.forHead(node, sugar);
    else this.test(node, keyword);
    if (sugar?.kind === "invariant") {
      out.write(" ");
      this.assertion(sugar.assertion);
    }
    if (hasBodyWord) out.write(node.origin?.inner ? printBeforeKeyword(node.origin.inner, out) : " ");
  }

  private test(node: If | While, keyword: string | undefined): void {
    const { out } = this;
    const layout = this.chooser.layoutOf(node);
    out.write(`${keyword || this.word(keywordOf(node), layout)} `);
    const label = this.openLabel(node);
    const test = this.document(node.test, node, MARGIN.head + label.length);
    // A wrapped test is indented twice, to set it apart from the body.
    const doc = typeof test === "string" ? test : builders.indent(test);
    out.write(layout?.parenthesized || node.test.origin?.parenthesized ? ["(", doc, ")"] : doc);
    if (label !== "") out.write(label);
  }

  private forHead(node: If | While, { declarationWord, init, step, to }: ForLoop): void {
    const { out } = this;
    out.write(
      `${this.word("for", node.origin)} ${to === undefined ? "(" : ""}${declarationWord ? `${declarationWord} ` : ""}`,
    );
    const test = (shown: Expression): void =>
      this.expression(shown, shown.origin?.parenthesized ?? false, node);
    if (to !== undefined) {
      this.simple(init as Assign, []);
      out.write(` ${to} `);
      test((node.test as Comparison).right);
      return;
    }
    const part = (own: Assign | Read | undefined): PrintablePart => ({
      start: own?.origin?.start,
      write: () => own && this.simple(own, []),
    });
    const parts = [part(init), { start: node.origin?.blockSpan?.start, write: () => test(node.test) }];
    this.parts(node, step ? [...parts, part(step)] : parts, "; ");
    out.write(step ? ")" : ";)");
  }

  private declaration(node: Statement, { word, items, comma, type, typesEach }: Declaration): void {
    const declarator = ({ name, init }: Declarator, at: number): void => {
      this.out.write(this.expressions.name(name) + (typesEach || at === items.length - 1 ? type : ""));
      if (init === undefined) return;
      this.out.write(` ${this.word(":=", init.origin)} `);
      if (init.type === "Read") this.out.write(this.word("read", init.origin));
      else this.expression(init.value, init.value.origin?.parenthesized ?? false, init);
    };
    this.out.write(`${word} `);
    this.parts(
      node,
      items.map((item, at) => ({ start: item.start, write: () => declarator(item, at) })),
      comma,
    );
  }

  /** Parts share a line, unless a comment ends the line of one. */
  private parts(node: Statement, parts: readonly PrintablePart[], separator: string): void {
    const { out } = this;
    let isIndented = false;
    let start = 0;
    for (const [at, { write }] of parts.entries()) {
      write();
      const next: PrintablePart | undefined = parts[at + 1];
      const end = next?.start === undefined || next.start < 0 ? Infinity : next.start;
      if (next) out.write(separator.trimEnd());
      const endsLine = out.afterPart(node.origin?.id, { start, end });
      start = end;
      if (next && !endsLine) out.write(separator.slice(1));
      if (!next || !endsLine) continue;
      if (!isIndented) out.indent();
      isIndented = true;
      out.newLine();
    }
    if (isIndented) out.dedent();
  }

  private assertion(node: Assert | Assume): void {
    // `{-` would open a comment.
    const space = this.expressions.flat(node.test).startsWith("-") ? " " : "";
    this.out.write(`{${space}`);
    this.expression(node.test, node.test.origin?.parenthesized ?? false, node);
    this.out.write(`${space}}`);
  }

  private labelledTest(node: Assert | Assume, layout: Layout | undefined): void {
    this.out.write(`${this.word(node.type === "Assert" ? "assert" : "assume", layout)} `);
    const label = this.openLabel(node);
    this.expression(node.test, node.test.origin?.parenthesized ?? false, node);
    this.out.write(label);
  }

  word(token: TokenKind, layout: Layout | undefined): string {
    return spell(this.dialect, token, layout?.words);
  }

  /** Writes the `[` and returns what closes it. A label that a pass copied is printed once. */
  private openLabel({ label, origin }: Statement): string {
    if (label === undefined || this.labels.has(`${label}`)) return "";
    this.labels.add(`${label}`);
    this.out.write("[");
    const style = typeof label === "number" ? (origin?.words?.label ?? this.dialect.words.label) : "^";
    if (style === "¹") return `]${`${label}`.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
    return `]${style ?? "^"}${label}`;
  }

  private assign(node: Assign, layout: Layout | undefined): void {
    const { value, target } = node;
    const name = this.expressions.name(target);
    const form = ownLayout(node)?.form;
    const changesTarget =
      value.type === "Binary" && value.left.type === "Variable" && value.left.name === target;
    const isStep =
      changesTarget &&
      "+-".includes(value.operator) &&
      value.right.type === "Integer" &&
      value.right.value === 1n;
    if (isStep && (form === "prefix" || form === "postfix")) {
      this.out.write(form === "prefix" ? value.operator.repeat(2) + name : name + value.operator.repeat(2));
      return;
    }
    const isUpdate = form === "update" && changesTarget && "+-*".includes(value.operator);
    const sign = isUpdate
      ? `${spell(this.dialect, value.operator, value.origin?.words)}=`
      : this.word(":=", layout);
    const right = isUpdate ? value.right : value;
    this.out.write(this.dialect.tight?.assignments ? name + sign : `${name} ${sign} `);
    this.expression(right, right.origin?.parenthesized ?? false, node);
  }

  private read(nodes: readonly Read[], layout: Layout | undefined): void {
    const names = nodes.map((node) => this.expressions.name(node.target)).join(", ");
    const word = this.word("read", layout);
    if (layout?.form === "assignedRead") this.out.write(`${names} ${this.word(":=", layout)} ${word}`);
    else this.out.write(layout?.parenthesized ? `${word}(${names})` : `${word} ${names}`);
  }

  private print(node: Print, layout: Layout | undefined): void {
    const { value } = node;
    const sugar = sugarOf(node);
    const word =
      ownLayout(node)?.form === "return" ? inKeywordCase(this.dialect, "return") : this.word("print", layout);
    if (sugar?.kind === "list" && sugar.rest.length > 0) {
      const part = (item: Print): PrintablePart => ({
        start: item.origin?.start,
        write: () => this.expression(item.value, item.value.origin?.parenthesized ?? false, item),
      });
      this.out.write(layout?.parenthesized ? `${word}(` : `${word} `);
      this.parts(node, [node, ...sugar.rest].map(part), ", ");
      if (layout?.parenthesized) this.out.write(")");
    } else if (layout?.form === "emptyLine" && value.type === "Text" && value.value === "") {
      this.out.write(layout.parenthesized ? `${word}()` : word);
    } else {
      // `writeln` before a closer or a comment would read as an empty line.
      const mayBeMisread = node.origin?.inner !== undefined || CLOSER.test(firstName(value));
      this.keywordAndOperand(word, value, node, /^writeln$/i.test(word) && mayBeMisread);
    }
  }

  private keywordAndOperand(word: string, argument: Expression, owner: Statement, forced = false): void {
    const layout = this.chooser.layoutOf(owner);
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
      : expressions.print(node, out.columnsLeft - margin);
  }
}

/** The name that an expression starts with, parentheses apart; "" if it starts with anything else. */
function firstName(node: Expression): string {
  if (isInfix(node)) return firstName(node.left);
  return isPrefix(node) ? "" : (variablesIn(node)[0] ?? "");
}

import { builders } from "prettier/doc";
import type { Expression } from "../ast.js";
import { type Dialect, spell } from "../dialect.js";
import type { Prefix } from "../operators.js";
import { type Infix, isInfix, isPrefix, needsParentheses, OPERATORS } from "../operators.js";
import { quote, unquote } from "../quotes.js";
import { showExpression } from "../show.js";

const { group, indent, line } = builders;
type Doc = builders.Doc;

const PREFIXES = { Negate: "-", Not: "not" } as const;

/** An expression that is written around its operands: `a[i]`, `succ(a)`, `f(a, b)`. */
interface Enclosing {
  readonly opener: string;
  readonly operands: readonly Expression[];
  readonly closer: string;
}

/** Whether a node is written as `succ(a)` or `pred(a)`. */
export function isNeighbour(node: Expression): boolean {
  const word = node.origin?.word;
  if (word === undefined || node.type !== "Binary" || node.right.type !== "Integer") return false;
  return node.right.value === 1n && node.operator === (/^succ$/i.test(word) ? "+" : "-");
}

/** Prints expressions that have no types (see ../types/infer.ts) in one dialect. The author's own parentheses are kept, needed or not. */
export class ExpressionPrinter {
  private readonly names: ReadonlyMap<string, string>;

  constructor(private readonly dialect: Dialect) {
    this.names = new Map(dialect.names);
  }

  name(name: string): string {
    return this.names.size === 0 ? name : (this.names.get(name) ?? name);
  }

  /**
   * A document for `node`, without parentheses of its own. Most expressions plainly fit in `columnsLeft`
   * columns; they become one string, which Prettier prints much faster than a tree of groups.
   */
  print(node: Expression, columnsLeft: number): Doc {
    const text = this.flat(node);
    // No character is wider than two columns.
    const fits = text.length * 2 <= columnsLeft || (text.length <= columnsLeft && !/[^ -~]/.test(text));
    return fits ? text : this.breakable(node);
  }

  flat(node: Expression): string {
    const enclosing = this.enclosing(node);
    if (enclosing)
      return (
        enclosing.opener +
        enclosing.operands.map((operand) => this.flatEnclosed(operand)).join(", ") +
        enclosing.closer
      );
    if (isInfix(node)) return this.flatChain(node);
    if (isPrefix(node)) return this.prefix(node) + this.flatOperand(node, node.operand, true);
    return this.leaf(node);
  }

  enclosing(node: Expression): Enclosing | undefined {
    if (node.type === "Cell")
      return { opener: `${this.name(node.array)}[`, operands: [node.index], closer: "]" };
    if (node.type === "FunctionCall") {
      const word = node.origin?.callWord === undefined ? "" : `${node.origin.callWord} `;
      return {
        opener: `${word}${this.name(node.callee)}(`,
        operands: node.arguments,
        closer: `${node.origin?.afterArguments ?? ""})`,
      };
    }
    return node.type === "Binary" && isNeighbour(node)
      ? { opener: `${node.origin?.word}(`, operands: [node.left], closer: ")" }
      : undefined;
  }

  private flatEnclosed(operand: Expression): string {
    return operand.origin?.parenthesized ? `(${this.flat(operand)})` : this.flat(operand);
  }

  leaf(node: Expression): string {
    switch (node.type) {
      case "Variable":
        return this.name(node.name);
      case "Integer":
        return node.value < 0n ? spell(this.dialect, "-", node.origin?.words) + -node.value : `${node.value}`;
      case "Truth":
        return spell(this.dialect, node.value ? "true" : "false", node.origin?.words);
      case "Text": {
        const raw = node.origin?.raw;
        return raw !== undefined && unquote(raw) === node.value ? raw : quote(node.value);
      }
      case "Choice": {
        const word = node.origin?.word;
        if (node.least === undefined) return word ?? "?";
        return word === "["
          ? `[${node.least}, ${node.most}]`
          : `${word ?? "rand"}(${node.least}, ${node.most})`;
      }
      default:
        return showExpression(node);
    }
  }

  /** A loop, because a chain of 2,000 operators inside 500 bodies would not fit on the stack. */
  private flatChain(last: Infix): string {
    let rest = "";
    for (let chain = last; ; ) {
      const right = this.flatOperand(chain, chain.right, true);
      const isTight =
        this.dialect.tight?.operators &&
        chain.type !== "Logical" &&
        !/^[-−–]/.test(right) &&
        !/\w/.test(this.infix(chain));
      rest = isTight ? this.infix(chain) + right + rest : ` ${this.infix(chain)} ${right}${rest}`;
      const { left }: Infix = chain;
      if (!isInfix(left) || isNeighbour(left) || inParentheses(chain, left, false)) {
        return this.flatOperand(chain, left, false) + rest;
      }
      chain = left;
    }
  }

  private flatOperand(parent: Expression, child: Expression, onRight: boolean): string {
    return inParentheses(parent, child, onRight) ? `(${this.flat(child)})` : this.flat(child);
  }

  /** Lines are filled, and break after an operator so that the statement visibly goes on. */
  private breakable(node: Expression): Doc {
    const enclosing = this.enclosing(node);
    if (enclosing) {
      const { opener, operands, closer } = enclosing;
      const [first = "", ...rest] = operands.map(
        (operand): Doc =>
          operand.origin?.parenthesized ? ["(", this.breakable(operand), ")"] : this.breakable(operand),
      );
      return [opener, first, indent(rest.map((operand) => [",", group([line, operand])])), closer];
    }
    if (isPrefix(node)) return [this.prefix(node), this.breakableOperand(node, node.operand, true)];
    if (!isInfix(node)) return this.leaf(node);
    const rest: Doc[] = [];
    let chain: Infix = node;
    for (;;) {
      rest.push([` ${this.infix(chain)}`, group([line, this.breakableOperand(chain, chain.right, true)])]);
      const { left }: Infix = chain;
      const continues =
        isInfix(left) && OPERATORS[left.operator].precedence === OPERATORS[chain.operator].precedence;
      if (!continues || isNeighbour(left) || inParentheses(chain, left, false)) break;
      chain = left;
    }
    return [this.breakableOperand(chain, chain.left, false), indent(rest.reverse())];
  }

  private breakableOperand(parent: Expression, child: Expression, onRight: boolean): Doc {
    return inParentheses(parent, child, onRight) ? ["(", this.breakable(child), ")"] : this.breakable(child);
  }

  infix(node: Infix): string {
    return spell(this.dialect, node.operator, node.origin?.words);
  }

  prefix(node: Prefix): string {
    const word = spell(this.dialect, PREFIXES[node.type], node.origin?.words);
    return word.length > 1 ? `${word} ` : word;
  }
}

export function inParentheses(parent: Expression, child: Expression, onRight: boolean): boolean {
  return child.origin?.parenthesized || (needsParentheses(parent, child, onRight) && !isNeighbour(child));
}

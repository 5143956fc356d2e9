import type { Arithmetic, Condition, Expression } from "../ast.js";
import type { TokenKind } from "../dialect.js";
import { type Sort, sortOf } from "../kinds.js";
import { MAX_NESTING, MAX_OPERATORS, printsTooDeep, TOO_DEEP, TOO_MANY_OPERATORS } from "../limits.js";
import type { Infix } from "../operators.js";
import { OPERATORS, type Operator } from "../operators.js";
import type { ExpressionOrigin, Span } from "../origin.js";
import { unquote } from "../quotes.js";
import { show } from "../show.js";
import type { FileActions } from "./file-actions.js";
import { explainMismatch, NONDETERMINISTIC, PERCENT_COMMENT, PERCENT_IN_PROC } from "./hints.js";
import type { ParserState } from "./parser-state.js";

interface OperatorToken {
  readonly word: string;
  readonly start: number;
}

interface InfixToken extends OperatorToken {
  readonly operator: Operator;
}

interface PrefixToken extends OperatorToken {
  /** Whether it counts as a level of nesting. It does not before a parenthesis, which is counted itself. */
  readonly nests: boolean;
}

type Tail = readonly (readonly [InfixToken, Expression])[];

const OPERAND_SORTS: Record<Infix["type"], Sort> = {
  Binary: "number",
  Comparison: "number",
  Logical: "condition",
};
const PARENTHESIZED: ExpressionOrigin = { parenthesized: true };

/** The grammar's actions for expressions: they build nodes, check types and enforce the limits on size. */
export class ExpressionActions {
  private operators = 0;
  private depth = 0;
  private readonly integers = new Map<string, Expression>();
  /** The index of the first operator in the tail that `climb` has not used. */
  private next = 0;

  constructor(
    private readonly state: ParserState,
    private readonly file: FileActions,
  ) {}

  begin(): true {
    this.operators = 0;
    return true;
  }

  /** A whole expression after `:=` or `print`. Its statement checks its type. */
  value(node: Expression, start: number): Expression {
    if (printsTooDeep(node, this.operators)) this.state.fail(TOO_DEEP, start);
    this.state.spans?.whole(node);
    return node;
  }

  condition(node: Expression, start: number): Condition {
    this.check(this.value(node, start), "condition", start);
    return node as Condition;
  }

  /** In a `main`, as in C, a number is a test too. */
  test(node: Expression, start: number): Condition {
    const hasNumericTest =
      this.file.kind === "main" && sortOf(node) === "number" && !NONDETERMINISTIC.test(show(node));
    return hasNumericTest ? (this.value(node, start) as Condition) : this.condition(node, start);
  }

  check(node: Expression, wanted: Sort, offset: number, operator?: string): void {
    if (sortOf(node) === wanted) return;
    const failure = explainMismatch(this.state.text, offset, { node, wanted, operator });
    this.state.fail(failure.message, failure.offset);
  }

  operator(operator: Operator, word: string, start: number): InfixToken {
    if (operator === "%" && this.state.lines.startsLine(start)) this.state.fail(PERCENT_COMMENT, start);
    if (operator === "%" && this.file.kind === "proc") this.state.fail(PERCENT_IN_PROC, start);
    this.countOperator(start);
    return { operator, word, start };
  }

  countOperator(offset: number): void {
    if (++this.operators > MAX_OPERATORS) this.state.fail(TOO_MANY_OPERATORS, offset);
  }

  /** Groups `head op operand op operand …` by precedence climbing. */
  infix(head: Expression, tail: Tail): Expression {
    if (tail.length === 0) return head;
    if (tail.length === 1) return this.join(head, tail[0][0], tail[0][1]);
    this.next = 0;
    return this.climb(head, tail, 0);
  }

  private climb(first: Expression, tail: Tail, above: number): Expression {
    let left = first;
    while (this.next < tail.length) {
      const pair = tail[this.next];
      const { precedence } = OPERATORS[pair[0].operator];
      if (precedence <= above) break;
      this.next++;
      left = this.join(left, pair[0], this.climb(pair[1], tail, precedence));
    }
    return left;
  }

  private join(left: Expression, { operator, word, start }: InfixToken, right: Expression): Expression {
    const { type } = OPERATORS[operator];
    const wanted = OPERAND_SORTS[type];
    this.check(left, wanted, start, word);
    this.check(right, wanted, start, word);
    const node = this.noteSpelling({ type, operator, left, right } as Expression, operator, word);
    return this.state.spans?.operation(node, [left, right]) ?? node;
  }

  prefix(word: string, start: number, nests: boolean): PrefixToken {
    this.countOperator(start);
    if (nests) this.openParenthesis(start);
    return { word, start, nests };
  }

  not(token: PrefixToken, operand: Expression): Expression {
    this.endPrefix(token, operand, "condition");
    const node = this.noteSpelling({ type: "Not", operand: operand as Condition }, "not", token.word);
    return this.state.spans?.operation(node, [operand], token.start) ?? node;
  }

  negate(token: PrefixToken, operand: Expression): Expression {
    this.endPrefix(token, operand, "number");
    const node = this.noteSpelling({ type: "Negate", operand: operand as Arithmetic }, "-", token.word);
    return this.state.spans?.operation(node, [operand], token.start) ?? node;
  }

  private endPrefix({ word, start, nests }: PrefixToken, operand: Expression, wanted: Sort): void {
    if (nests) this.depth--;
    this.check(operand, wanted, start, word);
  }

  openParenthesis(offset: number): void {
    if (++this.depth > MAX_NESTING) this.state.fail(TOO_DEEP, offset);
  }

  parenthesized(inner: Expression, span: Span): Expression {
    this.depth--;
    const node = {
      ...inner,
      origin: inner.origin ? { ...inner.origin, parenthesized: true } : PARENTHESIZED,
    };
    return this.state.spans?.parenthesized(node, inner, span) ?? node;
  }

  /** One node for all uses of a numeral, as for a variable. */
  integer(digits: string, start: number): Expression {
    let node = this.integers.get(digits);
    if (node === undefined) {
      node = { type: "Integer", value: BigInt(digits) };
      this.integers.set(digits, node);
    }
    return this.state.spans?.leaf(node, { start, end: start + digits.length }) ?? node;
  }

  negative(sign: string, digits: string, span: Span): Expression {
    return this.leaf(this.noteSpelling({ type: "Integer", value: -BigInt(digits) }, "-", sign), span);
  }

  truth(value: boolean, word: string, span: Span): Expression {
    return this.leaf(this.noteSpelling({ type: "Truth", value }, value ? "true" : "false", word), span);
  }

  text(raw: string, span: Span): Expression {
    return this.leaf({ type: "Text", value: unquote(raw), origin: { raw } }, span);
  }

  private leaf(node: Expression, span: Span): Expression {
    return this.state.spans?.leaf(node, span) ?? node;
  }

  private noteSpelling(node: Expression, token: TokenKind, word: string): Expression {
    const words = this.state.noteSpelling(token, word);
    return words ? { ...node, origin: { words } } : node;
  }
}

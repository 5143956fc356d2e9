import type { Arithmetic, Condition, Expression } from "../ast.js";
import { build } from "../builders.js";
import type { TokenKind } from "../dialect.js";
import { type Sort, sortOf } from "../kinds.js";
import { MAX_NESTING, MAX_OPERATORS, printsTooDeep, TOO_DEEP, TOO_MANY_OPERATORS } from "../limits.js";
import type { Infix } from "../operators.js";
import { OPERATORS, type Operator } from "../operators.js";
import type { ExpressionOrigin, Span } from "../origin.js";
import { unquote } from "../quotes.js";
import { isAnyChoice, isChoiceWord } from "../types/choice-words.js";
import { PERCENT_COMMENT, PERCENT_IN_PROC } from "./causes.js";
import type { FileActions } from "./file-actions.js";
import { BITWISE, CHAIN_UNLIKE_C, explainMismatch, NOT_OF_SUM } from "./mismatches.js";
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

const mayChoose = (node: Expression): boolean =>
  isAnyChoice(node) || (node.type === "Variable" && isChoiceWord(node.name));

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

  /** Under `c-truth`, a whole test that is a number needs no types: desugaring compares it with 0. */
  test(node: Expression, start: number): Condition {
    return this.isNumericTest(node) ? (this.value(node, start) as Condition) : this.condition(node, start);
  }

  isNumericTest(node: Expression): boolean {
    return sortOf(node) === "number" && this.file.hasCTruth && !mayChoose(node);
  }

  /**
   * Refuses an operand that cannot be of the wanted sort. Whether a variable can is known only once the whole
   * file is read: see src/syntax/types/.
   */
  check(node: Expression, wanted: Sort, offset: number, operator?: string): void {
    const found = sortOf(node);
    if (found === wanted) return;
    const { state } = this;
    const { hasCTruth } = this.file;
    if (
      found === "text" ||
      !(hasCTruth || node.type === "Variable" || node.type === "FunctionCall" || isAnyChoice(node))
    ) {
      const failure = explainMismatch(state.text, offset, { node, wanted, operator }, state.readsProcedures);
      state.fail(failure.message, failure.offset);
    }
    const isComparedWithZero = hasCTruth && wanted === "condition";
    state.noteExtendedSyntax(
      offset,
      mayChoose(node) ? "choices" : isComparedWithZero ? undefined : "booleans",
    );
    state.needsTypes = true;
  }

  /** What is assigned or printed may be a condition. */
  checkAssignable(node: Expression, offset: number): void {
    if (sortOf(node) === "condition") this.state.noteExtendedSyntax(offset, "booleans");
    else this.check(node, "number", offset);
  }

  operator(operator: Operator, word: string, start: number): InfixToken {
    if (word === "%" && this.state.lines.startsLine(start)) this.state.fail(PERCENT_COMMENT, start);
    if (word === "%" && this.file.kind === "proc") this.state.fail(PERCENT_IN_PROC, start);
    this.countOperator(start);
    return { operator, word, start };
  }

  /** `mod` and `div` */
  operatorWord(word: string, start: number): InfixToken {
    this.state.noteExtendedSyntax(start);
    return this.operator(word.toLowerCase() === "mod" ? "%" : "/", word, start);
  }

  /** `succ(a)` and `pred(a)` */
  neighbour(word: string, operand: Expression, span: Span): Expression {
    this.closeParenthesis();
    this.countOperator(span.start);
    this.check(operand, "number", span.start, word);
    this.state.noteExtendedSyntax(span.start);
    const sum = build.binary(word.toLowerCase() === "succ" ? "+" : "-", operand as Arithmetic, 1);
    const node = { ...sum, origin: { word } };
    return this.state.spans?.enclosing(node, span) ?? node;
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

  private join(left: Expression, token: InfixToken, right: Expression): Expression {
    const { operator, word } = token;
    const { type } = OPERATORS[operator];
    const wanted = OPERAND_SORTS[type];
    if (sortOf(left) !== wanted || sortOf(right) !== wanted) this.checkOperands(left, token, right);
    const node = this.noteSpelling({ type, operator, left, right } as Expression, operator, word);
    return this.state.spans?.operation(node, [left, right]) ?? node;
  }

  private checkOperands(left: Expression, { operator, word, start }: InfixToken, right: Expression): void {
    const { hasCTruth } = this.file;
    if (hasCTruth && (word === "&" || word === "|")) this.state.fail(BITWISE, start);
    const isChain = left.type === "Comparison" && !left.origin?.parenthesized;
    const isOrdering = OPERATORS[operator].type === "Comparison" && operator !== "=" && operator !== "!=";
    if (hasCTruth && isChain && isOrdering && (left.operator === "=" || left.operator === "!="))
      this.state.fail(CHAIN_UNLIKE_C, start);
    const comparesConditions = (operator === "=" || operator === "!=") && !hasCTruth && !isChain;
    const wanted = comparesConditions ? "condition" : OPERAND_SORTS[OPERATORS[operator].type];
    this.check(left, wanted, start, word);
    this.check(right, wanted, start, word);
    if (comparesConditions) this.state.noteExtendedSyntax(start, "booleans");
  }

  prefix(word: string, start: number, nests: boolean): PrefixToken {
    this.countOperator(start);
    if (nests) this.openParenthesis(start);
    return { word, start, nests };
  }

  not(token: PrefixToken, operand: Expression): Expression {
    if (this.file.hasCTruth && sortOf(operand) === "number") {
      if (token.word === "~") this.state.fail(BITWISE, token.start);
      if (operand.type === "Binary" && !operand.origin?.parenthesized && !operand.origin?.word)
        this.state.fail(NOT_OF_SUM, token.start);
    }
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

  closeParenthesis(): void {
    this.depth--;
  }

  parenthesized(inner: Expression, span: Span): Expression {
    this.closeParenthesis();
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

  leaf(node: Expression, span: Span): Expression {
    return this.state.spans?.leaf(node, span) ?? node;
  }

  private noteSpelling(node: Expression, token: TokenKind, word: string): Expression {
    const words = this.state.noteSpelling(token, word);
    return words ? { ...node, origin: { words } } : node;
  }
}

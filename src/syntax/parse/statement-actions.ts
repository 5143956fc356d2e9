import type { Arithmetic, Binary, Condition, Expression, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { Compound } from "../compound.js";
import type { Dialect, TokenKind } from "../dialect.js";
import { sortOf } from "../kinds.js";
import type { Span, StatementOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { sugarOf, withSugar } from "../sugar/forms.js";
import type { CompoundHead, ParsedAlternate, ParsedBody, ParsedTest, WrittenLabel } from "./body-actions.js";
import type { ExpressionActions } from "./expression-actions.js";
import { CHAINED_ASSIGNMENT } from "./mismatches.js";
import type { NestingActions } from "./nesting-actions.js";
import type { ParserState } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";

/** `input a, b` and a group each stand for several statements. */
export type OneOrMany = Statement | Statement[];

/** A variable or a cell that a statement writes. */
export interface Target extends Span {
  readonly name: string;
  readonly index: Expression | null;
}

export interface UpdateSign {
  readonly word: string;
  readonly start: number;
}

export const operatorOf = ({ word }: UpdateSign): "+" | "-" | "*" =>
  word[0] === "+" ? "+" : "-−–".includes(word[0]) ? "-" : "*";

/** The grammar's actions for statements: they build nodes and note how each was spelt. */
export class StatementActions {
  readonly firstLayouts: Dialect["firstLayouts"] = {};
  /** Every statement that has a body, in the order in which they end. */
  readonly compounds: Compound[] = [];
  hasLabels = false;
  /** Some statement must be desugared, or checked once the whole file is read. */
  hasSugar = false;
  nextId = 0;
  /** Some assignment is written with a sign other than `=`. */
  hasColonEquals = false;
  hasPlainEquals = false;

  constructor(
    private readonly state: ParserState,
    private readonly expressions: ExpressionActions,
    private readonly separators: SeparatorActions,
    private readonly nesting: NestingActions,
  ) {}

  /** Always a copy: an array that grew by `push` keeps spare room, and most bodies are short. */
  flatten(items: OneOrMany[]): Statement[] {
    return items.some(Array.isArray) ? items.flat() : (items.slice() as Statement[]);
  }

  /** For `x := read`, `value` is the spelling of `read`. */
  assign(target: string, word: string, value: Expression | string, span: Span): Statement {
    if (typeof value === "string")
      return { type: "Read", target, origin: this.assignedRead("Read", word, value, span) };
    if (sortOf(value) !== "number") {
      if (word === "=" && this.looksLikeAssignment(value)) this.state.fail(CHAINED_ASSIGNMENT, span.start);
      this.expressions.checkAssignable(value, span.start);
    }
    return {
      type: "Assign",
      target,
      value: value as Arithmetic,
      origin: this.assignment("Assign", word, span),
    };
  }

  /** The `y = 0` of `x = y = 0`, which assigns in C. */
  private looksLikeAssignment(value: Expression): boolean {
    if (value.type !== "Comparison" || value.operator !== "=" || value.origin?.parenthesized) return false;
    const sign = value.origin?.words?.["="] ?? this.state.words["="];
    return sign === "=" && (value.left.type === "Variable" || value.left.type === "Cell");
  }

  /** The origin of a statement that is written with this sign for `:=`. */
  assignment(type: Statement["type"], word: string, span: Span): StatementOrigin {
    if (word === "=") this.hasPlainEquals = true;
    else this.hasColonEquals = true;
    return this.originWithWord(type, span, ":=", word);
  }

  /** The origin of `x := read`. */
  assignedRead(type: Statement["type"], word: string, read: string, span: Span): StatementOrigin {
    const origin = this.assignment(type, word, span);
    this.noteSpelling(origin, "read", read);
    origin.form = "assignedRead";
    return origin;
  }

  update(target: string, token: UpdateSign, right: Expression, span: Span): Statement {
    const { expressions } = this;
    const left: Expression = { type: "Variable", name: target };
    const value = expressions.infix(left, [
      [expressions.operator(operatorOf(token), token.word[0], token.start), right],
    ]) as Binary;
    return { type: "Assign", target, value, origin: { ...this.newOrigin("Assign", span), form: "update" } };
  }

  /** `x++`, `--x` */
  increment(target: string, sign: string, form: "prefix" | "postfix", span: Span): Statement {
    const value = build.binary(sign === "++" ? "+" : "-", target, 1);
    return { type: "Assign", target, value, origin: { ...this.newOrigin("Assign", span), form } };
  }

  skip(word: string, span: Span): Statement {
    return { type: "Skip", origin: this.originWithWord("Skip", span, "skip", word) };
  }

  /** Python's `skip`. */
  pass(word: string, span: Span): Statement {
    this.state.noteExtendedSyntax(span.start);
    return this.skip(word, span);
  }

  read(word: string, targets: readonly Target[], parenthesized: boolean, span: Span): OneOrMany {
    return this.listed(targets, parenthesized, span, ({ name, index }, own) =>
      index === null
        ? { type: "Read", target: name, origin: this.originWithWord("Read", own, "read", word) }
        : {
            type: "ReadCell",
            array: name,
            index: index as Arithmetic,
            origin: this.originWithWord("ReadCell", own, "read", word),
          },
    );
  }

  /** One statement for each target of `read a, b` or `havoc a, b`. */
  listed(
    targets: readonly Target[],
    parenthesized: boolean,
    span: Span,
    statementFor: (target: Target, span: Span) => Statement,
  ): Statement[] {
    return targets.map((target, at) => {
      if (target.index) this.expressions.check(target.index, "number", target.start, "[");
      const [start, end] = [
        at === 0 ? span.start : target.start,
        at === targets.length - 1 ? span.end : target.end,
      ];
      const node = statementFor(target, { start, end });
      const origin = originOf(node);
      origin.parenthesized = parenthesized;
      if (at > 0) origin.form = "listed";
      else if (targets.length > 1) origin.startsList = true;
      return node;
    });
  }

  /** `writeln` alone prints an empty line. */
  newline(word: string, call: string, span: Span): Statement {
    const origin = this.newOrigin("Print", span);
    Object.assign(origin, { form: "emptyLine", words: { print: word }, parenthesized: call !== "" });
    return { type: "Print", value: { type: "Text", value: "" }, origin };
  }

  print(word: string, value: Expression, span: Span, isAlone = true): Statement {
    if (value.type !== "Text") this.expressions.checkAssignable(value, span.start);
    const origin = this.originWithWord("Print", span, "print", word);
    return {
      type: "Print",
      value: isAlone ? liftParentheses(value as Arithmetic, origin) : (value as Arithmetic),
      origin,
    };
  }

  check(type: "Assert" | "Assume", word: string, { condition, label }: ParsedTest, span: Span): Statement {
    const origin = this.originWithWord(type, span, type === "Assert" ? "assert" : "assume", word);
    this.expressions.check(condition, "condition", span.start + word.length + 1);
    if (label === undefined) return { type, test: liftParentheses(condition, origin), origin };
    origin.form = "labelledTest";
    return this.labelled({ type, test: condition, origin }, label);
  }

  label(item: OneOrMany, label: WrittenLabel, span: Span, enclosesSemicolon = false): OneOrMany {
    const [first, ...rest] = [item].flat();
    if (sugarOf(first)?.kind === "declaration" || first.label !== undefined)
      this.state.fail("this cannot have a label here", span.start);
    originOf(first).start = span.start;
    ((rest.at(-1) ?? first).origin as StatementOrigin).end = span.end;
    if (enclosesSemicolon) {
      this.state.noteExtendedSyntax(span.start);
      this.separators.blockEnd = span.end;
      originOf(first).enclosesSemicolon = true;
    }
    return [this.labelled(first, label), ...rest];
  }

  compound(
    head: CompoundHead,
    first: ParsedBody,
    second: ParsedAlternate | null,
    closer: string | null,
    span: Span,
  ): Statement {
    const isLoop = head.kind === "while";
    const isElif = !isLoop && head.word.length > 2;
    const token = head.sugar?.kind === "for" ? "for" : isLoop ? "while" : "if";
    const origin = isElif
      ? this.newOrigin("If", span)
      : this.originWithWord(isLoop ? "While" : "If", span, token, head.word);
    if (head.bodyWord === "") origin.form = "noBodyWord";
    else if (head.bodyWord === ":") origin.form = "colon";
    else this.noteSpelling(origin, isLoop ? "do" : "then", head.bodyWord);
    if (second?.word) this.noteSpelling(origin, "else", second.word.slice(0, "else".length));
    if (second?.isChained)
      origin.chainWord =
        second.word ||
        (/^\p{L}+/u.exec(this.state.text.slice(second.origin.start, second.origin.start + 6)) as string[])[0];
    if (closer !== null) origin.closer = closer;
    this.noteBodies(origin, second ? [first, second] : [first]);
    const test = this.testOf(origin, head.test, head.sugar?.kind !== "for");
    if (head.isEnclosed) origin.parenthesized = true;
    if (head.span) origin.blockSpan = head.span;
    const node: Compound = isLoop
      ? { type: "While", test, body: first.statements, origin }
      : { type: "If", test, consequent: first.statements, alternate: second?.statements ?? [], origin };
    this.compounds.push(node);
    const written = head.sugar ? withSugar(node, head.sugar) : node;
    return head.label === undefined ? written : this.labelled(written, head.label);
  }

  noteBodies(origin: StatementOrigin, bodies: readonly ParsedBody[]): void {
    origin.bodies = bodies.map((body) => body.origin);
    for (const { delimiters } of bodies) {
      if (delimiters === undefined) continue;
      this.noteSpelling(origin, "begin", delimiters[0]);
      this.noteSpelling(origin, "end", delimiters[1]);
    }
  }

  /** Notes how the test of an `if` or a loop is written, and returns the node that the statement holds. */
  testOf(origin: StatementOrigin, test: Condition, ownsParentheses: boolean): Condition {
    if (this.expressions.isNumericTest(test)) origin.hasNumericTest = this.hasSugar = true;
    return ownsParentheses ? liftParentheses(test, origin) : test;
  }

  labelled(node: Statement, { value, style, lowered }: WrittenLabel): Statement {
    if (lowered !== undefined) {
      if (node.type !== "Call" && !(node.type === "Assign" && node.value.type === "FunctionCall"))
        this.state.fail("only a call has two labels", originOf(node).start);
      originOf(node).returnLabel = lowered;
    }
    this.hasLabels = true;
    this.noteSpelling(originOf(node), "label", style);
    return { ...node, label: value };
  }

  newOrigin(type: Statement["type"], { start, end }: Span): StatementOrigin {
    return { id: this.nextId++, start, end, type, groups: this.nesting.groups };
  }

  originWithWord(type: Statement["type"], span: Span, token: TokenKind, word: string): StatementOrigin {
    const origin = this.newOrigin(type, span);
    this.noteSpelling(origin, token, word);
    this.firstLayouts[type] ??= origin;
    return origin;
  }

  noteSpelling(origin: StatementOrigin, token: TokenKind, word: string): void {
    const words = this.state.noteSpelling(token, word, origin.words);
    if (words) origin.words = words;
  }
}

/** The parentheses of `while (b)` belong to the statement: they stay when a pass replaces `b`. */
function liftParentheses<E extends Expression>(node: E, statement: StatementOrigin): E {
  if (!node.origin?.parenthesized) return node;
  statement.parenthesized = true;
  return { ...node, origin: { ...node.origin, parenthesized: false } };
}

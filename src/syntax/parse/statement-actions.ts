import type { Arithmetic, Binary, Expression, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { Compound } from "../compound.js";
import type { Dialect, TokenKind } from "../dialect.js";
import { sortOf } from "../kinds.js";
import type { Span, StatementOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { sugarOf, withSugar } from "../sugar/forms.js";
import type {
  BodyActions,
  CompoundHead,
  ParsedAlternate,
  ParsedBody,
  ParsedTest,
  WrittenLabel,
} from "./body-actions.js";
import type { ExpressionActions } from "./expression-actions.js";
import type { ParserState } from "./parser-state.js";

/** `input a, b` and a group each stand for several statements. */
type OneOrMany = Statement | Statement[];

/** The grammar's actions for statements: they build nodes and note how each was spelt. */
export class StatementActions {
  readonly firstLayouts: Dialect["firstLayouts"] = {};
  /** Every `if` and `while`, in the order in which they end. */
  readonly compounds: Compound[] = [];
  hasLabels = false;
  /** Some statement must be desugared, or checked once the whole file is read. */
  hasSugar = false;
  nextId = 0;
  /** Some assignment is written with a sign other than `=`. */
  hasColonEquals = false;

  constructor(
    private readonly state: ParserState,
    private readonly expressions: ExpressionActions,
    private readonly bodies: BodyActions,
  ) {}

  /** Always a copy: an array that grew by `push` keeps spare room, and most bodies are short. */
  flatten(items: OneOrMany[]): Statement[] {
    return items.some(Array.isArray) ? items.flat() : (items.slice() as Statement[]);
  }

  /** For `x := read`, `value` is the spelling of `read`. */
  assign(target: string, word: string, value: Expression | string, span: Span): Statement {
    this.hasColonEquals ||= word !== "=";
    if (typeof value === "string") {
      const origin = this.originWithWord("Read", span, ":=", word);
      this.noteSpelling(origin, "read", value);
      origin.form = "assignedRead";
      return { type: "Read", target, origin };
    }
    this.expressions.check(value, "number", span.start);
    return {
      type: "Assign",
      target,
      value: value as Arithmetic,
      origin: this.originWithWord("Assign", span, ":=", word),
    };
  }

  update(target: string, token: { word: string; start: number }, right: Expression, span: Span): Statement {
    const { expressions } = this;
    const sign = token.word[0];
    const operator = sign === "+" ? "+" : "-−–".includes(sign) ? "-" : "*";
    const left: Expression = { type: "Variable", name: target };
    const value = expressions.infix(left, [
      [expressions.operator(operator, sign, token.start), right],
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

  read(
    word: string,
    targets: { name: string; start: number }[],
    parenthesized: boolean,
    span: Span,
  ): OneOrMany {
    return targets.map(({ name, start }, index): Statement => {
      const end = index === targets.length - 1 ? span.end : start + name.length;
      const origin = this.originWithWord(
        "Read",
        { start: index === 0 ? span.start : start, end },
        "read",
        word,
      );
      origin.parenthesized = parenthesized;
      if (index > 0) origin.form = "listedRead";
      return { type: "Read", target: name, origin };
    });
  }

  /** `writeln` alone prints an empty line. */
  newline(word: string, call: string, span: Span): Statement {
    const origin = this.newOrigin("Print", span);
    Object.assign(origin, { form: "emptyLine", words: { print: word }, parenthesized: call !== "" });
    return { type: "Print", value: { type: "Text", value: "" }, origin };
  }

  print(word: string, value: Expression, span: Span, isAlone = true): Statement {
    if (value.type !== "Text") this.expressions.check(value, "number", span.start, word);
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

  label(item: OneOrMany, label: WrittenLabel, span: Span): OneOrMany {
    const [first, ...rest] = [item].flat();
    if (sugarOf(first)?.kind === "declaration" || first.label !== undefined)
      this.state.fail("this cannot have a label here", span.start);
    originOf(first).start = span.start;
    ((rest.at(-1) ?? first).origin as StatementOrigin).end = span.end;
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
    const token = head.sugar?.kind === "for" ? "for" : head.kind;
    const origin = isElif
      ? this.newOrigin("If", span)
      : this.originWithWord(isLoop ? "While" : "If", span, token, head.word);
    if (head.bodyWord === "") origin.form = "noBodyWord";
    else this.noteSpelling(origin, isLoop ? "do" : "then", head.bodyWord);
    if (second?.word) this.noteSpelling(origin, "else", second.word);
    if (second?.isChained)
      origin.chainWord =
        second.word ||
        (/^\p{L}+/u.exec(this.state.text.slice(second.origin.start, second.origin.start + 6)) as string[])[0];
    if (closer !== null) origin.closer = closer;
    const bodies = second ? [first, second] : [first];
    origin.bodies = bodies.map((body) => body.origin);
    for (const { delimiters } of bodies) {
      if (delimiters === undefined) continue;
      this.noteSpelling(origin, "begin", delimiters[0]);
      this.noteSpelling(origin, "end", delimiters[1]);
    }
    const test = head.sugar?.kind === "for" ? head.test : liftParentheses(head.test, origin);
    if (head.isEnclosed) origin.parenthesized = true;
    if (head.span) origin.blockSpan = head.span;
    if (sortOf(test) === "number") origin.hasNumericTest = this.hasSugar = true;
    const node: Compound = isLoop
      ? { type: "While", test, body: first.statements, origin }
      : { type: "If", test, consequent: first.statements, alternate: second?.statements ?? [], origin };
    this.compounds.push(node);
    const written = head.sugar ? withSugar(node, head.sugar) : node;
    return head.label === undefined ? written : this.labelled(written, head.label);
  }

  private labelled(node: Statement, { value, style }: WrittenLabel): Statement {
    this.hasLabels = true;
    this.noteSpelling(originOf(node), "label", style);
    return { ...node, label: value };
  }

  newOrigin(type: Statement["type"], { start, end }: Span): StatementOrigin {
    return { id: this.nextId++, start, end, type, groups: this.bodies.groups };
  }

  private originWithWord(
    type: Statement["type"],
    span: Span,
    token: TokenKind,
    word: string,
  ): StatementOrigin {
    const origin = this.newOrigin(type, span);
    this.noteSpelling(origin, token, word);
    this.firstLayouts[type] ??= origin;
    return origin;
  }

  private noteSpelling(origin: StatementOrigin, token: TokenKind, word: string): void {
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

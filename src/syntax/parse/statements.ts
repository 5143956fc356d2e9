import type { Arithmetic, Binary, Condition, Expression, Label, Statement } from "../ast.js";
import type { Concept, Dialect } from "../dialect.js";
import type { Span, StatementOrigin } from "../origin.js";
import type { Alternate, Body, Head } from "./bodies.js";
import type { Reader } from "./reader.js";

/** `input a, b` and a group each stand for several statements. */
type Item = Statement | Statement[];

/** The grammar's actions for statements: they build nodes and note how each was spelt. */
export class Statements {
  readonly models: Dialect["models"] = {};
  /** Every `if` and `while`, in the order in which they end. */
  readonly compounds: StatementOrigin[] = [];
  hasLabels = false;
  private nextId = 0;

  constructor(private readonly reader: Reader) {}

  /** Always a copy: an array that grew by `push` keeps spare room, and most bodies are short. */
  flatten(items: Item[]): Statement[] {
    return items.some(Array.isArray) ? items.flat() : (items.slice() as Statement[]);
  }

  /** `value` is a word for `x := read`. */
  assign(target: string, word: string, value: Expression | string, span: Span): Statement {
    if (typeof value === "string") {
      const origin = this.origin("Read", span, ":=", word);
      this.spelt(origin, "read", value);
      origin.form = "assigned";
      return { type: "Read", target, origin };
    }
    this.reader.expressions.check(value, "number", span.start);
    return {
      type: "Assign",
      target,
      value: value as Arithmetic,
      origin: this.origin("Assign", span, ":=", word),
    };
  }

  update(target: string, token: { word: string; start: number }, right: Expression, span: Span): Statement {
    const { expressions } = this.reader;
    const sign = token.word[0];
    const operator = sign === "+" ? "+" : "-−–".includes(sign) ? "-" : "*";
    const left: Expression = { type: "Variable", name: target };
    const value = expressions.infix(left, [
      [expressions.operator(operator, sign, token.start), right],
    ]) as Binary;
    return { type: "Assign", target, value, origin: { ...this.place("Assign", span), form: "update" } };
  }

  skip(word: string, span: Span): Statement {
    return { type: "Skip", origin: this.origin("Skip", span, "skip", word) };
  }

  read(word: string, targets: { name: string; start: number }[], parenthesized: boolean, span: Span): Item {
    return targets.map(({ name, start }, index): Statement => {
      const end = index === targets.length - 1 ? span.end : start + name.length;
      const origin = this.origin("Read", { start: index === 0 ? span.start : start, end }, "read", word);
      origin.parenthesized = parenthesized;
      if (index > 0) origin.form = "listed";
      return { type: "Read", target: name, origin };
    });
  }

  /** `writeln` alone prints an empty line. */
  newline(word: string, call: string, span: Span): Statement {
    const origin = this.place("Print", span);
    Object.assign(origin, { form: "alone", words: { print: word }, parenthesized: call !== "" });
    return { type: "Print", value: { type: "Text", value: "" }, origin };
  }

  print(word: string, value: Expression, span: Span): Statement {
    if (value.type !== "Text") this.reader.expressions.check(value, "number", span.start, word);
    const origin = this.origin("Print", span, "print", word);
    return { type: "Print", value: liftParentheses(value as Arithmetic, origin), origin };
  }

  check(type: "Assert" | "Assume", word: string, test: Condition, span: Span): Statement {
    const origin = this.origin(type, span, type === "Assert" ? "assert" : "assume", word);
    return { type, test: liftParentheses(test, origin), origin };
  }

  label(item: Item, label: Label, span: Span): Item {
    this.hasLabels = true;
    const [first, ...rest] = [item].flat();
    (first.origin as StatementOrigin).start = span.start;
    ((rest.at(-1) ?? first).origin as StatementOrigin).end = span.end;
    return [{ ...first, label }, ...rest];
  }

  compound(head: Head, first: Body, second: Alternate | null, closer: string | null, span: Span): Statement {
    const isLoop = head.kind === "while";
    const origin = this.origin(isLoop ? "While" : "If", span, head.kind, head.word);
    this.compounds.push(origin);
    if (head.link === "") origin.form = "unlinked";
    else this.spelt(origin, isLoop ? "do" : "then", head.link);
    if (second) this.spelt(origin, "else", second.word);
    if (closer !== null) origin.closer = closer;
    const bodies = second ? [first, second] : [first];
    origin.bodies = bodies.map((body) => body.origin);
    for (const { delimiters } of bodies) {
      if (delimiters === undefined) continue;
      this.spelt(origin, "begin", delimiters[0]);
      this.spelt(origin, "end", delimiters[1]);
    }
    const test = liftParentheses(head.test, origin);
    const node: Statement = isLoop
      ? { type: "While", test, body: first.statements, origin }
      : { type: "If", test, consequent: first.statements, alternate: second?.statements ?? [], origin };
    return head.label === undefined ? node : { ...node, label: head.label };
  }

  private place(type: Statement["type"], { start, end }: Span): StatementOrigin {
    return { id: this.nextId++, start, end, type, groups: this.reader.bodies.groups };
  }

  private origin(type: Statement["type"], span: Span, concept: Concept, word: string): StatementOrigin {
    const origin = this.place(type, span);
    this.spelt(origin, concept, word);
    this.models[type] ??= origin;
    return origin;
  }

  private spelt(origin: StatementOrigin, concept: Concept, word: string): void {
    const words = this.reader.spelt(concept, word, origin.words);
    if (words) origin.words = words;
  }
}

/** The parentheses of `while (b)` belong to the statement: they stay when a pass replaces `b`. */
function liftParentheses<E extends Expression>(node: E, statement: StatementOrigin): E {
  if (!node.origin?.parenthesized) return node;
  statement.parenthesized = true;
  return { ...node, origin: { ...node.origin, parenthesized: false } };
}

import type { Arithmetic, Assert, Assign, Condition, Expression, Print, Read, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { Span, StatementOrigin } from "../origin.js";
import { type Declared, type ForLoop, type Invariant, withSugar } from "../sugar/forms.js";
import type { Test } from "./body-actions.js";
import type { Reader } from "./parser-state.js";

interface Item extends Span {
  readonly value: Expression;
}

interface TypedName extends Pick<Declared, "name" | "nameEnd"> {
  readonly type: string | null;
}

/** The grammar's actions for the spellings that are lowered after parsing, or that need a check then. */
export class SugarActions {
  isUsed = false;

  constructor(private readonly reader: Reader) {}

  declared(typed: TypedName, init: [string, Expression | string] | null, span: Span): Declared & TypedName {
    return {
      ...typed,
      ...span,
      init: init ? (this.reader.statements.assign(typed.name, ...init, span) as Assign | Read) : undefined,
    };
  }

  declaration(word: string, items: readonly (Declared & TypedName)[], span: Span): Statement {
    this.isUsed = true;
    // A gap with a comment at the end of its line shows no habit.
    const gaps = items.slice(1).map((item, at) => this.reader.text.slice(items[at].end, item.start));
    const isTight = gaps.find((gap) => !gap.includes("\n") || gap.trim() === ",") === ",";
    return withSugar<Statement>(
      { type: "Skip", origin: this.reader.statements.place("Skip", span) },
      {
        kind: "declaration",
        word,
        items,
        comma: isTight ? "," : ", ",
        type: items.findLast(({ type }) => type !== null)?.type ?? "",
        typesEach: items.every(({ type }) => type !== null),
      },
    );
  }

  /** `print(a, b)` */
  list(word: string, items: readonly Item[], parenthesized: boolean, span: Span): Statement {
    this.isUsed = true;
    const { statements } = this.reader;
    const [first, ...rest] = items.map(
      (item, at) => statements.print(word, item.value, at === 0 ? span : item, false) as Print,
    );
    for (const [at, { origin }] of [first, ...rest].entries())
      Object.assign(origin as StatementOrigin, { parenthesized, sharesLine: at < rest.length });
    (first.origin as StatementOrigin).focus = { start: span.start, end: items[0].end };
    return withSugar(first, { kind: "list", rest });
  }

  /** `return e` */
  result(word: string, value: Expression, span: Span): Statement {
    this.isUsed = true;
    this.reader.expressions.check(value, "number", span.start, word);
    const origin: StatementOrigin = { ...this.reader.statements.place("Print", span), form: "return" };
    return { type: "Print", value: value as Arithmetic, origin };
  }

  /** `Pre(b)`, `Inv(b)` and `Post(b)` */
  contract(word: string, test: Condition, span: Span): Statement {
    const type = word.toLowerCase() === "pre" ? "Assume" : "Assert";
    const origin = {
      ...this.reader.statements.place(type, span),
      words: { assume: word, assert: word },
      parenthesized: true,
    };
    return { type, test: { ...test, origin: { ...test.origin, parenthesized: false } }, origin };
  }

  /** Hoare's `{b}` */
  assertion(test: Condition, span: Span): Statement {
    this.isUsed = true;
    const origin: StatementOrigin = { ...this.reader.statements.place("Assert", span), form: "braced" };
    this.reader.bodies.noteAssertion(origin);
    return { type: "Assert", test, origin };
  }

  invariant(assertion: Assert): Invariant {
    return { kind: "invariant", assertion };
  }

  /** `for (init; test; step)` */
  loop(declarer: string | null, init: Assign | null, step: Assign | null): ForLoop {
    this.isUsed = true;
    return {
      kind: "for",
      declarer: (init && declarer) ?? undefined,
      init: init ?? undefined,
      step: step ?? undefined,
    };
  }

  /** `for i := a to b` */
  range(init: Statement, to: Span & { word: string }, bound: Item): { test: Test; sugar: ForLoop } {
    const { reader } = this;
    this.isUsed = true;
    if (init.type !== "Assign" || init.origin?.form !== undefined)
      reader.fail('expected "for i := a to b"', init.origin?.start ?? to.start);
    reader.expressions.check(bound.value, "number", bound.start, to.word);
    const { target } = init as Assign;
    const { settings } = reader.file;
    const isExclusive = settings.includes("for-exclusive");
    if (!isExclusive && !settings.includes("for-inclusive")) {
      reader.file.warnOnce(
        `read "${to.word}" as including its bound, which some courses leave out: the dialect setting for-inclusive or for-exclusive decides`,
        to.start,
      );
    }
    const isDown = to.word.toLowerCase() === "downto";
    const operator = isDown ? (isExclusive ? ">" : ">=") : isExclusive ? "<" : "<=";
    const step = {
      ...build.assign(target, build.binary(isDown ? "-" : "+", target, 1)),
      origin: reader.statements.place("Assign", to),
    };
    return {
      test: { condition: build.comparison(operator, target, bound.value as Arithmetic), span: bound },
      sugar: { kind: "for", init: init as Assign, step, to: to.word },
    };
  }
}

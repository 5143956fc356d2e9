import type { Arithmetic, Assert, Assign, Condition, Expression, Print, Read, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { Span, StatementOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { type Declared, type ForLoop, type Invariant, withSugar } from "../sugar/forms.js";
import type { Test } from "./body-actions.js";
import type { Expressions } from "./expression-actions.js";
import type { FileActions } from "./file-actions.js";
import type { Reader } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";
import type { Statements } from "./statement-actions.js";

interface Item extends Span {
  readonly value: Expression;
}

interface TypedName extends Pick<Declared, "name" | "nameEnd"> {
  readonly type: string | null;
}

/** The grammar's actions for the spellings that are lowered after parsing, or that need a check then. */
export class SugarActions {
  constructor(
    private readonly reader: Reader,
    private readonly file: FileActions,
    private readonly expressions: Expressions,
    private readonly separators: SeparatorActions,
    private readonly statements: Statements,
  ) {}

  declared(typed: TypedName, init: [string, Expression | string] | null, span: Span): Declared & TypedName {
    return {
      ...typed,
      ...span,
      init: init ? (this.statements.assign(typed.name, ...init, span) as Assign | Read) : undefined,
    };
  }

  declaration(word: string, items: readonly (Declared & TypedName)[], span: Span): Statement {
    this.statements.hasSugar = true;
    // A gap with a comment at the end of its line shows no habit.
    const gaps = items.slice(1).map((item, at) => this.reader.text.slice(items[at].end, item.start));
    const isTight = gaps.find((gap) => !gap.includes("\n") || gap.trim() === ",") === ",";
    return withSugar<Statement>(
      { type: "Skip", origin: this.statements.place("Skip", span) },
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
    this.statements.hasSugar = true;
    const { statements } = this;
    const [first, ...rest] = items.map(
      (item, at) => statements.print(word, item.value, at === 0 ? span : item, false) as Print,
    );
    for (const [at, { origin }] of [first, ...rest].entries())
      Object.assign(origin as StatementOrigin, { parenthesized, sharesLine: at < rest.length });
    originOf(first).focus = { start: span.start, end: items[0].end };
    return withSugar(first, { kind: "list", rest });
  }

  /** `return e` */
  result(word: string, value: Expression, span: Span): Statement {
    this.statements.hasSugar = true;
    this.expressions.check(value, "number", span.start, word);
    const origin: StatementOrigin = { ...this.statements.place("Print", span), form: "return" };
    return { type: "Print", value: value as Arithmetic, origin };
  }

  /** `Pre(b)`, `Inv(b)` and `Post(b)` */
  contract(word: string, test: Condition, span: Span): Statement {
    const type = word.toLowerCase() === "pre" ? "Assume" : "Assert";
    const origin = {
      ...this.statements.place(type, span),
      words: { assume: word, assert: word },
      parenthesized: true,
    };
    return { type, test: { ...test, origin: { ...test.origin, parenthesized: false } }, origin };
  }

  /** Hoare's `{b}` */
  assertion(test: Condition, span: Span): Statement {
    this.statements.hasSugar = true;
    const origin: StatementOrigin = { ...this.statements.place("Assert", span), form: "braced" };
    this.separators.noteAssertion(origin);
    return { type: "Assert", test, origin };
  }

  invariant(assertion: Assert): Invariant {
    return { kind: "invariant", assertion };
  }

  /** `for (init; test; step)` */
  loop(declarer: string | null, init: Assign | null, step: Assign | null): ForLoop {
    this.statements.hasSugar = true;
    return {
      kind: "for",
      declarer: (init && declarer) ?? undefined,
      init: init ?? undefined,
      step: step ?? undefined,
    };
  }

  /** `for i := a to b` */
  range(init: Statement, to: Span & { word: string }, bound: Item): { test: Test; sugar: ForLoop } {
    const { reader, file, expressions, statements } = this;
    this.statements.hasSugar = true;
    if (init.type !== "Assign" || init.origin?.form !== undefined)
      reader.fail('expected "for i := a to b"', init.origin?.start ?? to.start);
    expressions.check(bound.value, "number", bound.start, to.word);
    const { target } = init as Assign;
    const { settings } = file;
    const isExclusive = settings.includes("for-exclusive");
    if (!isExclusive && !settings.includes("for-inclusive")) {
      file.warnOnce(
        `read "${to.word}" as including its bound, which some courses leave out: the dialect setting for-inclusive or for-exclusive decides`,
        to.start,
      );
    }
    const isDown = to.word.toLowerCase() === "downto";
    const operator = isDown ? (isExclusive ? ">" : ">=") : isExclusive ? "<" : "<=";
    const step = {
      ...build.assign(target, build.binary(isDown ? "-" : "+", target, 1)),
      origin: statements.place("Assign", to),
    };
    return {
      test: { condition: build.comparison(operator, target, bound.value as Arithmetic), span: bound },
      sugar: { kind: "for", init: init as Assign, step, to: to.word },
    };
  }
}

import type { Arithmetic, Assert, Assign, Condition, Expression, Print, Statement } from "../ast.js";
import { build } from "../builders.js";
import { isCellAccess } from "../cells.js";
import type { Span, StatementOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { type ForLoop, type Invariant, isBooleanWord, type Write, withSugar } from "../sugar/forms.js";
import type { ParsedTest } from "./body-actions.js";
import type { ExpressionActions } from "./expression-actions.js";
import type { FileActions } from "./file-actions.js";
import type { ParserState } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";
import type { StatementActions } from "./statement-actions.js";

interface SpannedValue extends Span {
  readonly value: Expression;
}

/** The grammar's actions for the spellings that are desugared after parsing, or that need a check then. */
export class SugarActions {
  constructor(
    private readonly state: ParserState,
    private readonly file: FileActions,
    private readonly expressions: ExpressionActions,
    private readonly separators: SeparatorActions,
    private readonly statements: StatementActions,
  ) {}

  /** `print(a, b)` */
  list(word: string, items: readonly SpannedValue[], parenthesized: boolean, span: Span): Statement {
    this.statements.hasSugar = true;
    const { statements } = this;
    const [first, ...rest] = items.map(
      (item, at) => statements.print(word, item.value, at === 0 ? span : item, false) as Print,
    );
    for (const [at, { origin }] of [first, ...rest].entries())
      Object.assign(origin as StatementOrigin, { parenthesized, sharesLine: at < rest.length });
    originOf(first).blockSpan = { start: span.start, end: items[0].end };
    return withSugar(first, { kind: "list", rest });
  }

  /** `return e` */
  returnStatement(value: Expression, span: Span): Statement {
    this.statements.hasSugar = true;
    this.expressions.checkAssignable(value, span.start);
    const origin: StatementOrigin = { ...this.statements.newOrigin("Print", span), form: "return" };
    return { type: "Print", value: value as Arithmetic, origin };
  }

  /** `Pre(b)`, `Inv(b)` and `Post(b)` */
  contract(word: string, test: Condition, span: Span): Statement {
    const type = word.toLowerCase() === "pre" ? "Assume" : "Assert";
    const origin = {
      ...this.statements.newOrigin(type, span),
      words: { assume: word, assert: word },
      parenthesized: true,
    };
    return { type, test: { ...test, origin: { ...test.origin, parenthesized: false } }, origin };
  }

  /** Hoare's `{b}` */
  assertion(test: Condition, span: Span): Statement {
    this.statements.hasSugar = true;
    const origin: StatementOrigin = { ...this.statements.newOrigin("Assert", span), form: "braced" };
    this.separators.noteAssertion(origin);
    if ((test as Expression).type === "Variable")
      this.file.warnOnce('read these braces as an assertion: write "assert" or "//" to be sure', span.start);
    return { type: "Assert", test, origin };
  }

  /** `clauses` is the text of `inv I inv J`, if the assertions are not in braces. */
  invariant(assertions: readonly Assert[], clauses?: string): Invariant {
    if (clauses === undefined) return { kind: "invariant", assertions };
    const hasOwnLines = assertions.length > 1 || this.state.lines.startsLine(originOf(assertions[0]).start);
    return { kind: "invariant", assertions, word: /^\w+/.exec(clauses)?.[0] as string, hasOwnLines };
  }

  /** `inv I` */
  invariantClause(test: Condition, span: Span): Assert {
    this.statements.hasSugar = true;
    this.state.noteExtendedSyntax(span.start);
    return { type: "Assert", test, origin: this.statements.newOrigin("Assert", span) };
  }

  /** The test of `for (;;)`. */
  omittedTest(span: Span): ParsedTest {
    this.state.noteExtendedSyntax(span.start);
    return { condition: build.truth(true), span };
  }

  /** The `pre b` or `post b` of a program's header. */
  contractClause(word: string, test: Condition, span: Span): Statement {
    this.statements.hasSugar = true;
    const type = word.toLowerCase() === "pre" ? "Assume" : "Assert";
    const words = { assume: word, assert: word };
    return {
      type,
      test,
      origin: { ...this.statements.newOrigin(type, span), words, form: "contractClause" },
    };
  }

  endContractClause(clause: Statement, semicolon: boolean): Statement {
    originOf(clause).semicolons = { before: false, after: semicolon };
    return clause;
  }

  /** `for (init; test; step)` */
  cStyleFor(declarationWord: string | null, init: Write | null, step: Write | null): ForLoop {
    this.statements.hasSugar = true;
    if (init && declarationWord && isBooleanWord(declarationWord))
      this.state.noteExtendedSyntax(originOf(init).start, "booleans");
    return {
      kind: "for",
      declarationWord: (init && !isCellAccess(init) && declarationWord) || undefined,
      init: init ?? undefined,
      step: step ?? undefined,
    };
  }

  /** `for i := a to b` */
  countingFor(
    init: Statement,
    to: Span & { word: string },
    bound: SpannedValue,
  ): { test: ParsedTest; sugar: ForLoop } {
    const { state, file, expressions, statements } = this;
    this.statements.hasSugar = true;
    if (init.type !== "Assign" || init.origin?.form !== undefined)
      state.fail('expected "for i := a to b"', init.origin?.start ?? to.start);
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
      origin: statements.newOrigin("Assign", to),
    };
    return {
      test: { condition: build.comparison(operator, target, bound.value as Arithmetic), span: bound },
      sugar: { kind: "for", init: init as Assign, step, to: to.word },
    };
  }
}

import type { Arithmetic, Expression, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { Cell } from "../extended-ast.js";
import type { Span } from "../origin.js";
import { ARRAY_LITERALS, MISSING_INDEX, SECOND_DIMENSIONS } from "./causes.js";
import type { ExpressionActions } from "./expression-actions.js";
import type { ParserState } from "./parser-state.js";
import { operatorOf, type StatementActions, type Target, type UpdateSign } from "./statement-actions.js";

/** The grammar's actions for cells. They get their sizes later, with the other types: see src/syntax/types/. */
export class ArrayActions {
  constructor(
    private readonly state: ParserState,
    private readonly expressions: ExpressionActions,
    private readonly statements: StatementActions,
  ) {}

  openIndex(offset: number): void {
    this.state.noteExtendedSyntax(offset, "arrays");
    this.expressions.countOperator(offset);
    this.expressions.openParenthesis(offset);
  }

  refuseLiteral(offset: number): never {
    this.state.fail(ARRAY_LITERALS, offset);
  }

  refuseSecondIndex(offset: number): never {
    this.state.fail(SECOND_DIMENSIONS, offset);
  }

  refuseEmptyIndex(offset: number): never {
    this.state.fail(MISSING_INDEX, offset);
  }

  cell(name: string, index: Expression, span: Span): Expression {
    const node = this.checkedCell({ name, index, ...span });
    return this.state.spans?.enclosing(node, span) ?? node;
  }

  /** For `a[i] := read`, `value` is the spelling of `read`. */
  store(target: Target, word: string, value: Expression | string, span: Span): Statement {
    const { statements } = this;
    const cell = this.checkedCell(target);
    if (typeof value === "string")
      return { ...build.readCell(cell), origin: statements.assignedRead("ReadCell", word, value, span) };
    this.expressions.check(value, "number", span.start);
    return { ...build.store(cell, value as Arithmetic), origin: statements.assignment("Store", word, span) };
  }

  update(target: Target, sign: UpdateSign, value: Expression, span: Span): Statement {
    this.expressions.check(value, "number", sign.start, sign.word);
    const operator = operatorOf(sign);
    const origin = this.statements.originWithWord("UpdateCell", span, operator, sign.word[0]);
    return { ...build.updateCell(this.checkedCell(target), operator, value as Arithmetic), origin };
  }

  /** `a[i]++`, `--a[i]` */
  increment(target: Target, sign: string, form: "prefix" | "postfix", span: Span): Statement {
    const origin = { ...this.statements.newOrigin("UpdateCell", span), form };
    return { ...build.updateCell(this.checkedCell(target), sign === "++" ? "+" : "-", 1), origin };
  }

  private checkedCell({ name, index, start }: Target): Cell {
    this.expressions.check(index as Expression, "number", start, "[");
    return build.cell(name, index as Arithmetic);
  }
}

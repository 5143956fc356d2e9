import { firstWhere } from "../../collections/bisect.js";
import type { Assignable, Expression, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { CallLayout } from "../dialect.js";
import type { Call } from "../extended-ast.js";
import type { Span } from "../origin.js";
import { withSugar } from "../sugar/forms.js";
import type { DefinitionActions } from "./definition-actions.js";
import type { ExpressionActions } from "./expression-actions.js";
import type { ParserState } from "./parser-state.js";
import type { PlacedName } from "./signature-actions.js";
import type { StatementActions } from "./statement-actions.js";
import type { SugarActions } from "./sugar-actions.js";

interface Item extends Span {
  readonly value: Expression;
}

/** `(1, 2)`, or with results `(1, 2; x, y)`. */
interface ArgumentList {
  readonly items: readonly Item[];
  readonly results: readonly Item[] | null;
}

/** The variable that an argument names, to take a result. */
export function targetOf(value: Expression, start: number, state: ParserState): string {
  if (value.type !== "Variable" || value.origin?.parenthesized)
    state.fail("this argument takes a result, so it must be a variable", start);
  return value.name;
}

/** The grammar's actions for calls and `return`. Callees are looked up once the whole file is read: see link-calls.ts. */
export class CallActions {
  /** The name of every callee so far. */
  readonly callees = new Set<string>();
  /** A `return` outside any procedure is a `Return` too. */
  isInGraph = false;

  constructor(
    private readonly state: ParserState,
    private readonly expressions: ExpressionActions,
    private readonly statements: StatementActions,
    private readonly sugar: SugarActions,
    private readonly definitions: DefinitionActions,
  ) {}

  /** `call f(1, x)`, `f(1; x)`, `f` */
  statement(word: string | null, callee: PlacedName, list: ArgumentList | null, span: Span): Statement {
    const targets = (list?.results ?? []).map(({ value, start, end }) => ({
      name: targetOf(value, start, this.state),
      start,
      end,
    }));
    const layout: CallLayout = {
      word: word ?? "",
      targets: list?.results ? "semicolon" : "arguments",
      lacksParentheses: !list,
    };
    return this.call(callee, list?.items ?? [], targets, layout, span);
  }

  /** `(x, y) := f(1)` */
  assigning(
    { names, isEnclosed }: { names: readonly PlacedName[]; isEnclosed: boolean },
    sign: string,
    word: string | null,
    callee: PlacedName,
    list: ArgumentList,
    span: Span,
  ): Statement {
    if (list.results) this.state.fail("this call has its results on the left already", callee.start);
    const node = this.call(
      callee,
      list.items,
      names,
      { word: word ?? "", targets: isEnclosed ? "tuple" : "list" },
      span,
    );
    const { words } = this.statements.assignment("Assign", sign, span);
    return Object.assign(node, { origin: Object.assign(node.origin as object, { words }) });
  }

  private call(
    callee: PlacedName,
    items: readonly Item[],
    targets: readonly PlacedName[],
    call: CallLayout,
    span: Span,
  ): Call {
    this.note(callee);
    const origin = {
      ...this.statements.newOrigin("Call", span),
      call,
      callSpans: { callee, arguments: items, targets },
    };
    this.statements.firstLayouts.Call ??= origin;
    const values = items.map(({ value, start }) => this.checked(value, start));
    return {
      ...build.call(
        callee.name,
        values,
        targets.map(({ name }) => name),
      ),
      origin,
    };
  }

  expression(word: string | null, callee: PlacedName, values: readonly Expression[], span: Span): Expression {
    this.expressions.closeParenthesis();
    this.expressions.countOperator(span.start);
    this.note(callee);
    const node = {
      ...build.functionCall(
        callee.name,
        values.map((value) => this.checked(value, span.start)),
      ),
      origin: { start: callee.start, callWord: word ?? undefined },
    };
    return this.state.spans?.enclosing(node, span) ?? node;
  }

  private note({ name, start }: PlacedName): void {
    this.callees.add(name);
    this.state.noteExtendedSyntax(start, "procedures");
    this.statements.hasSugar = this.state.needsTypes = true;
  }

  private checked(value: Expression, start: number): Assignable {
    this.expressions.checkAssignable(value, start);
    return value as Assignable;
  }

  /** Whether the `return` that ends at `end` has no value. One on a later line, at `next`, must be indented. */
  endsReturn(end: number, next: number): boolean {
    const { lines, text } = this.state;
    if (/^(?:[;\]□⊓]|\[\]|while\b)/i.test(text.slice(next, next + 6))) return true;
    const lineStart = this.lastLineStartBetween(end, next);
    return lineStart !== undefined && lines.indentOf(lineStart) <= lines.indentOf(end - 1);
  }

  /** A line break within a comment does not count. */
  private lastLineStartBetween(from: number, to: number): number | undefined {
    const { comments, text } = this.state;
    for (let at = text.lastIndexOf("\n", to - 1); at >= from; at = text.lastIndexOf("\n", at - 1)) {
      const comment = comments[firstWhere(comments, ({ end }) => end > at)];
      if (comment === undefined || comment.start > at) return at + 1;
    }
    return undefined;
  }

  refuseSecondValue(offset: number): never {
    this.state.fail(
      'a "return" gives one value: for several, name them, as in "f(a) returns (q, r)"',
      offset,
    );
  }

  /** In the main program, `return e` prints, and a `return` in `main` ends the run. */
  return(word: string, value: Expression | null, span: Span): Statement {
    const { statements } = this;
    const owner = this.definitions.current?.name;
    if (this.isInGraph || (owner !== undefined && owner !== "main")) {
      this.state.noteExtendedSyntax(span.start, "procedures");
      const origin = statements.originWithWord("Return", span, "return", word);
      return { ...build.return(value ? this.checked(value, span.start) : undefined), origin };
    }
    if (value === null)
      return { type: "Halt", origin: { ...statements.newOrigin("Halt", span), form: "return" } };
    const print = this.sugar.returnStatement(value, span);
    if (owner === undefined) return print;
    const halt = {
      ...build.halt(),
      origin: statements.newOrigin("Halt", { start: span.start, end: span.start + word.length }),
    };
    return withSugar(print, { kind: "earlyReturn", halt });
  }
}

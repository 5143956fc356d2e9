import type { Arithmetic, Condition, Expression, If, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { Span, StatementOrigin } from "../origin.js";
import type { BodyActions, ParsedBody } from "./body-actions.js";
import type { ExpressionActions } from "./expression-actions.js";
import type { NestingActions } from "./nesting-actions.js";
import type { ParserState } from "./parser-state.js";
import type { OneOrMany, StatementActions, Target } from "./statement-actions.js";

interface Alternative extends Span {
  readonly items: OneOrMany;
}

interface ChoiceSign extends Span {
  readonly word: string;
}

interface OtherAlternative extends Alternative {
  readonly sign: ChoiceSign;
}

/** The grammar's actions for choices. */
export class ChoiceActions {
  constructor(
    private readonly state: ParserState,
    private readonly expressions: ExpressionActions,
    private readonly nesting: NestingActions,
    private readonly bodies: BodyActions,
    private readonly statements: StatementActions,
  ) {}

  /** `rand(1, 6)`, `[1, 6]` */
  range(word: string, [least, most]: [bigint, bigint], span: Span): Expression {
    if (least > most)
      this.state.fail(
        `there is no integer from ${least} to ${most}: the lower limit comes first`,
        span.start,
      );
    this.state.noteExtendedSyntax(span.start, "choices");
    return this.expressions.leaf({ ...build.choice(least, most), origin: { word } }, span);
  }

  /** `?`, `*`. Where a condition is needed, it becomes a `Nondet` later. */
  any(word: string, span: Span): Expression {
    this.state.noteExtendedSyntax(span.start, "choices");
    return this.expressions.leaf({ ...build.choice(), origin: { word } }, span);
  }

  havoc(word: string, targets: readonly Target[], parenthesized: boolean, span: Span): OneOrMany {
    this.state.noteExtendedSyntax(span.start, "choices");
    return this.statements.listed(targets, parenthesized, span, ({ name, index }, own): Statement => {
      const value = build.choice();
      const node = index
        ? build.store(build.cell(name, index as Arithmetic), value)
        : build.assign(name, value);
      return { ...node, origin: { ...this.statements.newOrigin(node.type, own), havoc: word } };
    });
  }

  openAlternative(word: string, span: Span): ChoiceSign {
    this.state.noteExtendedSyntax(span.start, "choices");
    this.nesting.enterBody(span.start);
    return { word, ...span };
  }

  /** `S [] S`. The first was read before the sign was seen, so it is still in the groups around the whole. */
  alternatives(first: Alternative, second: OtherAlternative): Statement {
    const { bodies, nesting } = this;
    nesting.leaveBody();
    const level = nesting.groups?.length ?? 0;
    return this.joined(bodies.bodyFrom([first.items].flat(), first, first.start, level, "bare"), second);
  }

  /** `if b then (S) [] S`. The first side was read as the whole body. */
  bodyOfAlternatives(first: ParsedBody, second: OtherAlternative): ParsedBody {
    const { start } = first.origin;
    this.nesting.leaveBody();
    const node = this.joined(
      { ...first, origin: { ...first.origin, keywordEnd: start, inline: true } },
      second,
    );
    return this.bodies.bare([node], false, { start, end: second.end });
  }

  private joined(first: ParsedBody, second: OtherAlternative): Statement {
    const { bodies, statements } = this;
    const { sign } = second;
    const arms = [first, bodies.bodyFrom([second.items].flat(), second, sign.end, 0, "bare")];
    arms[1].origin.elseStart = sign.start;
    const origin: StatementOrigin = {
      ...statements.newOrigin("If", { start: first.origin.start, end: second.end }),
      form: "alternatives",
      choiceSign: sign.word,
      blockSpan: { start: sign.start, end: sign.end },
    };
    statements.noteBodies(origin, arms);
    const test = this.any("?", sign) as Condition;
    this.state.needsTypes = true;
    const node: If = { ...build.if(test, arms[0].statements, arms[1].statements), origin };
    statements.compounds.push(node);
    return node;
  }
}

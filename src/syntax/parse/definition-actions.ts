import type { Statement } from "../ast.js";
import { build } from "../builders.js";
import { type Bracket, isBare } from "../dialect.js";
import type { BodyOrigin, Span } from "../origin.js";
import type { WrittenProcedure } from "../procedures/definitions.js";
import { type Signature, TYPE_WORD } from "../procedures/signature.js";
import { sugarOf, withoutSugar, withSugar } from "../sugar/forms.js";
import type { BodyActions, ParsedBody } from "./body-actions.js";
import { unsupported } from "./causes.js";
import type { NestingToken } from "./closers.js";
import { isEndBelow } from "./end-below.js";
import type { ParserState } from "./parser-state.js";
import type { SeparatorActions } from "./separator-actions.js";
import type { StatementActions } from "./statement-actions.js";

/** What stands between a signature and its body: `is`, `;`, `=`, `:`, `do` or nothing. */
interface Opening extends Span {
  readonly word: string;
  readonly label?: string;
  /** Declarations follow, and then a bracket. */
  readonly hasSection?: boolean;
}

const NESTED = unsupported("nested procedures", ": move this one to the top level");

/** The grammar's actions for procedures and prototypes. They become written statements: see ../procedures/definitions.ts. */
export class DefinitionActions {
  /** The procedure that is being read. */
  current: Signature | undefined;

  constructor(
    private readonly state: ParserState,
    private readonly separators: SeparatorActions,
    private readonly bodies: BodyActions,
    private readonly statements: StatementActions,
  ) {}

  /** After `procedure f(a)`, a `;` alone leads to the body. */
  isPrototype({ keyword }: Signature, ending: string): boolean {
    return ending !== "" || TYPE_WORD.test(keyword.replace(/^(?:proc|fun|fn|def).*/i, ""));
  }

  prototype(signature: Signature, ending: string, { end }: Span): Statement {
    const origin = this.statements.newOrigin("Skip", { start: signature.start, end });
    this.separators.definition = origin;
    this.statements.hasSugar = true;
    return withSugar<Statement>({ type: "Skip", origin }, { kind: "prototype", signature, ending });
  }

  /** Whether a body runs to an `end`. Undefined if that depends on the rest of the file, as it does after `is (`. */
  private runsToEnd(
    { list, start }: Signature,
    opening: Opening,
    bracket: Bracket | undefined,
  ): boolean | undefined {
    const { word, hasSection } = opening;
    if (/^is$/i.test(word)) return bracket === undefined && list !== undefined ? true : undefined;
    if (word === ":") return isEndBelow(start, opening.end, this.state);
    return bracket === undefined && !hasSection && (word === "" || /^do$/i.test(word));
  }

  prescanned(signature: Signature, opening: Opening, bracket: Bracket | undefined): NestingToken | null {
    const token = { word: "is", start: signature.start };
    const isClosed = this.runsToEnd(signature, opening, bracket);
    if (isClosed === undefined) return { ...token, kind: "is", bracket };
    return isClosed ? token : null;
  }

  open(signature: Signature, opening: Opening, bracket: Bracket | undefined): true {
    const { state } = this;
    const { start, keyword } = signature;
    if (this.current) state.fail(NESTED, start);
    const isClosed = this.runsToEnd(signature, opening, bracket);
    if (isClosed === false && bracket === undefined && opening.word !== ":") {
      const next = state.nextToken(opening.end);
      const isNested =
        opening.hasSection || /^(?:procedure|function)\s/i.test(state.text.slice(next, next + 10));
      if (isNested) state.fail(NESTED, next);
      state.expected('"begin" or "{"', next);
    }
    this.current = signature;
    const word = keyword || signature.name;
    const head = {
      kind: "is",
      word,
      bodyWord: opening.word,
      test: build.truth(true),
      start,
      end: opening.end,
    } as const;
    return this.bodies.open(head, bracket, isClosed);
  }

  isOpen(name: string): boolean {
    return this.current?.name === name;
  }

  close(
    opening: Opening,
    section: Span & { items: Statement[] },
    body: ParsedBody,
    closer: string | null,
    suffix: string,
    { end }: Span,
  ): WrittenProcedure {
    const { statements, state } = this;
    const signature = this.current as Signature;
    this.current = undefined;
    const origin = statements.newOrigin("If", { start: signature.start, end });
    // The declarations were read before the body was opened.
    for (const node of section.items) Object.assign(node.origin as object, { groups: undefined });
    const sectionEnd = isBare(body.origin) || body.origin.style === "word" ? opening.end : body.origin.start;
    const sectionOrigin: BodyOrigin = {
      style: "word",
      start: opening.end,
      end: sectionEnd,
      empty: section.items.length === 0,
      inline: false,
      keywordEnd: opening.end,
    };
    const bodyOrigin = { ...body.origin, keywordEnd: sectionEnd, elseStart: sectionEnd };
    statements.noteBodies(origin, [
      { statements: section.items, origin: sectionOrigin },
      { ...body, origin: bodyOrigin },
    ]);
    if (closer !== null) origin.closer = closer;
    if (opening.word === ":") origin.form = "colon";
    this.separators.definition = origin;
    statements.hasSugar = state.needsTypes = true;
    return {
      ...build.if(build.truth(true), section.items, withLastReturn(body.statements)),
      origin,
      sugar: {
        kind: "definition",
        signature,
        bodyWord: opening.word,
        entryLabel: opening.label?.replace(/\s/g, "") ?? "",
        suffix,
      },
    };
  }
}

/** The last `return e` of a `main` only prints. */
function withLastReturn(body: Statement[]): Statement[] {
  const last = body.at(-1);
  return last && sugarOf(last)?.kind === "earlyReturn" ? body.with(-1, withoutSugar(last)) : body;
}

import type { Assign, Expression, Read, Statement } from "../ast.js";
import type { Span } from "../origin.js";
import { type Declarator, isBooleanWord, withSugar } from "../sugar/forms.js";
import type { AnyType } from "../variable-types.js";
import { ARRAY_DECLARATIONS, ARRAY_LITERALS, SECOND_DIMENSIONS } from "./causes.js";
import type { FileActions } from "./file-actions.js";
import { ARRAYS_OF_BOOLEANS } from "./mismatches.js";
import type { ParserState } from "./parser-state.js";
import type { StatementActions } from "./statement-actions.js";

/** `[5]`, or `[]` with no value. */
interface Size {
  readonly value: bigint | undefined;
  readonly text: string;
}

/** `: int` */
interface Annotation {
  readonly word: string;
  readonly size: Size | null;
  readonly text: string;
}

interface TypedName extends Pick<Declarator, "name" | "nameEnd"> {
  readonly size: Size | null;
  readonly annotation: Annotation | null;
}

type ParsedDeclarator = TypedName & Span & Pick<Declarator, "init">;

const isPlainInteger = ({ word, size }: Annotation): boolean => /^int/i.test(word) && size === null;

/** The grammar's actions for declarations. */
export class DeclarationActions {
  constructor(
    private readonly state: ParserState,
    private readonly file: FileActions,
    private readonly statements: StatementActions,
  ) {}

  size(digits: string, { start }: Span): Size {
    const value = digits === "" ? undefined : BigInt(digits);
    if (value === 0n) this.state.fail("an array needs at least one cell", start);
    return { value, text: `[${digits}]` };
  }

  declarator(typed: TypedName, init: [string, Expression | string] | null, span: Span): ParsedDeclarator {
    const { name, size, annotation, nameEnd } = typed;
    const assignment = init ? (this.statements.assign(name, ...init, span) as Assign | Read) : undefined;
    return { name, size, annotation, nameEnd, start: span.start, end: span.end, init: assignment };
  }

  /** There are several `lists` of names in Pascal's `var i, j: integer; b: boolean`. */
  declaration(word: string, size: Size | null, lists: readonly ParsedDeclarator[][], span: Span): Statement {
    this.statements.hasSugar = true;
    if (lists.length > 1) this.state.noteExtendedSyntax(span.start);
    const parsed = lists.flat();
    const listNumbers = lists.flatMap((list, number) => list.map(() => number));
    // The first gap sets the spacing of commas. A gap with a comment at the end of its line is skipped.
    const gaps = lists.flatMap((list) =>
      list.slice(1).map((item, at) => this.state.text.slice(list[at].end, item.start)),
    );
    const isTight = gaps.find((gap) => !gap.includes("\n") || gap.trim() === ",") === ",";
    const annotations = annotationsOf(parsed);
    const items = parsed.map((item, at): Declarator => {
      const { name, start, nameEnd, end, init } = item;
      const type = this.typeOf(item, word, size, annotations[at]);
      const [dimension, annotation] = [item.size?.text ?? "", annotations[at]?.text ?? ""];
      return { name, start, nameEnd, end, init, type, dimension, annotation, list: listNumbers[at] };
    });
    return withSugar<Statement>(
      { type: "Skip", origin: this.statements.newOrigin("Skip", span) },
      {
        kind: "declaration",
        word: word + (size?.text ?? ""),
        items,
        comma: isTight ? "," : ", ",
        typesEach: parsed.every(({ annotation }) => annotation !== null),
      },
    );
  }

  private typeOf(
    item: ParsedDeclarator,
    word: string,
    wordSize: Size | null,
    annotation: Annotation | null,
  ): AnyType | undefined {
    const { state } = this;
    const base = (annotation?.word ?? word).toLowerCase();
    const size = wordSize ?? item.size ?? annotation?.size;
    const isBoolean = isBooleanWord(base);
    if (size && [wordSize, item.size, annotation?.size].filter(Boolean).length > 1)
      state.fail(SECOND_DIMENSIONS, item.start);
    if (size || word.toLowerCase() === "array") {
      if (isBoolean && !this.file.hasCTruth) state.fail(ARRAYS_OF_BOOLEANS, item.start);
      const value = item.init?.type === "Assign" ? item.init.value : undefined;
      if (value?.type === "Variable" && value.name === "new") state.fail(ARRAY_DECLARATIONS, item.start);
      if (item.init) state.fail(ARRAY_LITERALS, item.start);
      state.noteExtendedSyntax(item.start, "arrays");
      return { kind: "array", size: size?.value };
    }
    if (isBoolean || base === "nat") state.noteExtendedSyntax(item.start, isBoolean ? "booleans" : undefined);
    return base === "var" || base === "local" ? undefined : { kind: isBoolean ? "boolean" : "number" };
  }
}

/** A name has the next annotation, as in `a, b: int`. Where all say `int`, the last one spells it for every name. */
function annotationsOf(items: readonly TypedName[]): (Annotation | null)[] {
  if (items.every(({ annotation }) => annotation === null || isPlainInteger(annotation))) {
    const last = items.findLast(({ annotation }) => annotation !== null)?.annotation ?? null;
    return items.map(() => last);
  }
  let next: Annotation | null = null;
  return items
    .toReversed()
    .map(({ annotation }) => {
      next = annotation ?? next;
      return next;
    })
    .reverse();
}

import type { Span } from "../origin.js";
import {
  type Formal,
  type FormalList,
  type Returns,
  type Signature,
  sharesAnnotation,
  TYPE_WORD,
  typeWordOf,
} from "../procedures/signature.js";
import { isBooleanWord } from "../sugar/forms.js";
import { ARRAY_PARAMETERS, POINTERS, TYPE_AFTER_NAME, unsupported } from "./causes.js";
import { unknownType } from "./hints.js";
import type { ParserState } from "./parser-state.js";

export interface PlacedName extends Span {
  readonly name: string;
}

interface Separator extends Span {
  readonly sign: string;
}

type ParsedFormal = Pick<Formal, "name" | "mode" | "prefix" | "annotation" | "start" | "end">;

interface ParsedList extends Span {
  readonly items: readonly (ParsedFormal | Separator)[];
  readonly word: string;
}

type ParsedReturns = Omit<Returns, "list"> & { readonly list: ParsedList };

/** Before a `(` or on their own, these words start another statement, or end a body. */
const STATEMENT_WORD =
  /^(?:begin|end(?:[⁰¹²³⁴-⁹]+|do|while|for|if|p|proc|procedure|fun|func|function)?|od|fi|done|els?e?if|for|repeat|until|input|print|write|writeln|output|return|assert|assume|pre|inv|post|havoc|pass|break|continue|halt|abort)$/i;

/** Whether a call of this name would be read as a call. */
export function mayNameProcedure(name: string): boolean {
  const isKeywordCase = name.slice(1) === name.slice(1).toLowerCase() || name === name.toUpperCase();
  return !(isKeywordCase && STATEMENT_WORD.test(name));
}

const byReference = (spelling: string): string =>
  unsupported(`parameters passed by reference ("${spelling}")`, ': name a result, as in "(val a, res r)"');

/** The grammar's actions for the heads of procedures. */
export class SignatureActions {
  readonly mayNameProcedure = mayNameProcedure;

  constructor(private readonly state: ParserState) {}

  /** Whether `word (a) {` starts a statement of a larger language, and so no procedure. */
  isForeign(word: string): boolean {
    return /^(?:switch|catch|foreach)$/.test(word);
  }

  refuseArray(offset: number): never {
    this.state.fail(ARRAY_PARAMETERS, offset - 1);
  }

  refuseBareType(offset: number): never {
    this.state.fail(TYPE_AFTER_NAME, offset);
  }

  refuseReference(sign: string, offset: number): never {
    this.state.fail(sign === "*" ? POINTERS : byReference(sign), offset);
  }

  formal(
    mode: string | null,
    prefix: string | null,
    name: string,
    annotation: { size: unknown; text: string } | null,
    { start, end }: Span,
  ): ParsedFormal {
    if (mode !== null && !/^(?:val|res)$/i.test(mode)) this.state.fail(byReference(mode), start);
    if (annotation?.size) this.state.fail(ARRAY_PARAMETERS, start);
    return { name, mode: mode ?? "", prefix: prefix ?? "", annotation: annotation?.text ?? "", start, end };
  }

  /** The `r :=` of `procedure r := f(a)`. */
  resultBeforeName({ name, ...span }: PlacedName, sign: string): ParsedReturns {
    const list = { ...span, items: [this.formal(null, null, name, null, span)], word: "" };
    return { place: "before", word: sign.replace(/\s+/g, " "), list };
  }

  signature(
    { keyword, name, ...nameSpan }: PlacedName & { keyword: string },
    parsed: ParsedList | null,
    returns: ParsedReturns | null,
    type: (Span & { sign: string; word: string }) | null,
    { start, end }: Span,
  ): Signature {
    const { state } = this;
    if (!mayNameProcedure(name))
      state.fail(`"${name}" starts a statement of its own, so it cannot name a procedure`, nameSpan.start);
    state.noteExtendedSyntax(start, "procedures");
    const items = parsed?.items ?? [];
    const hasModes = items.some((item) => isFormal(item) && item.mode !== "");
    // In Pascal's `(a: integer; b: boolean)`, the `;` only parts two types.
    const partsResults =
      !hasModes &&
      items.some((item) => !isFormal(item) && item.sign === ";") &&
      items.every((item) => !isFormal(item) || item.annotation === "");
    const style = hasModes ? "modes" : partsResults ? "semicolon" : undefined;
    const list = parsed ? this.list(parsed, style) : undefined;
    if (returns && list?.formals.some(({ isResult }) => isResult))
      state.fail("this procedure has named its results already", returns.list.start);
    const isTight = type?.sign === ":" && !/\s/.test(state.text.slice(type.start, type.end));
    return {
      start,
      end,
      keyword: /^[\p{L}\s]*$/u.test(keyword)
        ? keyword.trim().replace(/\s+/g, " ")
        : (/^\p{L}+/u.exec(keyword) as string[])[0],
      name,
      nameSpan,
      list,
      returns: returns ? { ...returns, list: this.list(returns.list, "returns") } : undefined,
      resultType: type ? `${type.sign === ":" ? "" : " "}${type.sign}${isTight ? "" : " "}${type.word}` : "",
      style: returns ? "returns" : style,
    };
  }

  private list({ items, word, start, end }: ParsedList, style: Signature["style"]): FormalList {
    const { state } = this;
    const listed: (ParsedFormal & Pick<Formal, "separator" | "isResult">)[] = [];
    let isResult = style === "returns";
    for (const [at, item] of items.entries()) {
      const before: ParsedFormal | Separator | undefined = items[at - 1];
      if (isFormal(item)) {
        if (before && isFormal(before) && item.mode === "")
          state.fail(whyUnparted(before, item), before.start);
        if (style === "modes" && item.mode !== "") isResult = /^res$/i.test(item.mode);
        const isTight = before && !isFormal(before) && before.sign === "," && before.end === item.start;
        const sign = before && !isFormal(before) ? before.sign : "";
        listed.push({ ...item, isResult, separator: isTight ? sign : `${sign} ` });
      } else if (style === "semicolon" && item.sign === ";" && !isResult) {
        isResult = true;
      } else if (style === "semicolon" && item.sign === ";") {
        state.fail('one ";" parts the parameters from the results', item.start);
      } else if (!(before && isFormal(before) && items[at + 1] && isFormal(items[at + 1]))) {
        state.fail(`expected a parameter on both sides of this "${item.sign}"`, item.start);
      }
    }
    // As in a declaration, a name has the next annotation, up to a `;`, a `val` or a `res`.
    let shared = "";
    const formals = listed.toReversed().map((item): Formal => {
      const annotation = item.annotation || (item.prefix === "" ? shared : "");
      shared = sharesAnnotation(item) ? annotation : "";
      const typeWord = typeWordOf({ prefix: item.prefix, annotation });
      const type =
        typeWord === "" ? undefined : ({ kind: isBooleanWord(typeWord) ? "boolean" : "number" } as const);
      if (type?.kind === "boolean") state.noteExtendedSyntax(item.start, "booleans");
      return { ...item, annotation, showsAnnotation: item.annotation !== "", type };
    });
    return { formals: formals.reverse(), word, start, end };
  }
}

/** Why two names stand in a list with nothing between them. */
function whyUnparted(first: ParsedFormal, second: ParsedFormal): string {
  if (/^(?:ref|var|inout|out)$/.test(first.name)) return byReference(first.name);
  return TYPE_WORD.test(second.name) ? TYPE_AFTER_NAME : unknownType(first.name);
}

const isFormal = (item: ParsedFormal | Separator): item is ParsedFormal => "name" in item;

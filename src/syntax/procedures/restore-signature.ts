import { areSameNames } from "../equality.js";
import type { Procedure } from "../extended-ast.js";
import { BOOLEAN } from "../variable-types.js";
import { returnsValue } from "./definitions.js";
import { assignsOwnName } from "./own-name.js";
import {
  declaredValueOf,
  type Formal,
  type FormalList,
  formalsOf,
  isFunction,
  parametersOf,
  type ResultStyle,
  resultsOf,
  type Signature,
  sharesAnnotation,
  TYPE_WORD,
  typeWordOf,
} from "./signature.js";

// Gives a procedure's head the parameters, results and types that passes have left it, in its author's form.

/** What a signature must say, beyond names. */
export interface SignatureNeeds {
  /** The names that must be declared boolean. That of the procedure's value is "". */
  readonly declaredBoolean: ReadonlySet<string>;
  /** Some call takes a value from it. */
  readonly isValueTaken: boolean;
  /** Whether a name may be declared at the top of the file. */
  readonly isGlobal: (name: string) => boolean;
  /** Where to name results if it has had none. */
  readonly style: ResultStyle;
}

const NOWHERE = { start: -1, end: -1 };
const EMPTY_LIST: FormalList = { ...NOWHERE, formals: [], word: "" };

export const newSignature = (keyword: string, name: string): Signature => ({
  ...NOWHERE,
  keyword,
  name,
  nameSpan: NOWHERE,
  list: EMPTY_LIST,
  returns: undefined,
  resultType: "",
  style: undefined,
});

/** It is `was` itself if that still fits. */
export function restoreSignature(written: Signature, procedure: Procedure, needs: SignatureNeeds): Signature {
  const was = withRoomForResults(written, procedure, needs);
  const fits =
    areSameNames(parametersOf(was), procedure.parameters) &&
    areSameNames(resultsOf(was), procedure.results) &&
    !formalsOf(was).some(({ name }) => needs.declaredBoolean.has(name));
  return withValue(fits ? was : withFormals(was, procedure, needs), procedure, needs);
}

/** The forms for exactly one result give way to `returns` if it changes. */
function withRoomForResults(was: Signature, procedure: Procedure, needs: SignatureNeeds): Signature {
  const { returns } = was;
  const { name, results, body } = procedure;
  if (returns === undefined || returns.place === "after") return was;
  if (results.length === 0) return { ...was, returns: undefined, style: undefined };
  const isSame = areSameNames(resultsOf(was), results) && !needs.declaredBoolean.has(results[0]);
  const isRead =
    returns.place === "before" || (results[0] === name && assignsOwnName(was, body) && !needs.isGlobal(name));
  if (isSame && isRead) return was;
  const list = { ...returns.list, formals: returns.list.formals.map(withWrittenType) };
  return {
    ...was,
    keyword: was.keyword.replace(TYPE_WORD, "").trim() || "proc",
    returns: { place: "after", word: "returns", list },
    resultType: "",
  };
}

const withWrittenType = (formal: Formal): Formal =>
  formal.type?.kind === "boolean" && formal.annotation === "" ? { ...formal, prefix: "bool" } : formal;

function withFormals(was: Signature, procedure: Procedure, needs: SignatureNeeds): Signature {
  const style = was.style ?? (procedure.results.length > 0 ? needs.style : undefined);
  const formals = formalsFor(formalsOf(was), procedure, needs.declaredBoolean);
  const listOf = (old: FormalList | undefined, own: readonly Formal[]): FormalList => ({
    ...(old ?? EMPTY_LIST),
    formals: punctuated(own, formalsOf(was), style),
  });
  if (style !== "returns") {
    const losesSemicolon = style === "semicolon" && procedure.results.length === 0;
    return { ...was, list: listOf(was.list, formals), style: losesSemicolon ? undefined : style };
  }
  const [parameters, results] = [false, true].map((wanted) =>
    formals.filter(({ isResult }) => isResult === wanted),
  );
  const { place = "after", word = "returns", list } = was.returns ?? {};
  const returns = { place, word, list: listOf(list, results) };
  // With no keyword, a head is known by the brace right after its parameters.
  return { ...was, keyword: was.keyword || "proc", list: listOf(was.list, parameters), returns, style };
}

/** Those that stay keep their order and their types. A new one is typed like the first number. */
function formalsFor(
  old: readonly Formal[],
  { parameters, results }: Procedure,
  booleans: ReadonlySet<string>,
): Formal[] {
  const { prefix = "", annotation = "", type } = old.find((each) => each.type?.kind === "number") ?? {};
  const like = { ...NOWHERE, separator: ", ", mode: "", prefix, annotation, showsAnnotation: true, type };
  const formalFor = (name: string, isResult: boolean): Formal =>
    old.find((each) => each.name === name && each.isResult === isResult) ?? { ...like, name, isResult };
  const listed = [
    ...parameters.map((name) => formalFor(name, false)),
    ...results.map((name) => formalFor(name, true)),
  ];
  const staying = old.filter((each) => listed.includes(each));
  const keepsOrder = staying
    .toSorted((a, b) => Number(a.isResult) - Number(b.isResult))
    .every((each, at) => each === listed[at]);
  const formals = keepsOrder && staying.length === listed.length ? staying : listed;
  // An annotation would also type the names before it that have none.
  const colon =
    formals.every((each) => each.annotation !== "") && /^\s*:\s*/.exec(formals[0]?.annotation)?.[0];
  const asBoolean = colon
    ? { annotation: `${colon}bool`, showsAnnotation: true }
    : { prefix: "bool", annotation: "" };
  return formals.map((each) => (booleans.has(each.name) ? { ...each, ...asBoolean, type: BOOLEAN } : each));
}

/** Moves each `val`, `res`, `;` and shared annotation to the formal that now needs it. */
function punctuated(
  formals: readonly Formal[],
  old: readonly Formal[],
  style: ResultStyle | undefined,
): Formal[] {
  const marked = formals.map((formal, at): Formal => {
    const { isResult, mode, separator } = formal;
    const startsRun = at === 0 || formals[at - 1].isResult !== isResult;
    if (style === "semicolon" && startsRun && isResult) return { ...formal, separator: "; " };
    const own = { ...formal, separator: separator.trim() === "" && mode === "" ? ", " : separator };
    if (style !== "modes" || !startsRun || mode !== "") return own;
    const model = old.find((each) => each.isResult === isResult && each.mode !== "");
    const isUnmarked = at === 0 && !isResult && old[0]?.mode === "";
    if (isUnmarked) return own;
    return {
      ...formal,
      mode: model?.mode ?? (isResult ? "res" : "val"),
      separator: (model !== old[0] && model?.separator) || ", ",
    };
  });
  return withAnnotationsPlaced(marked);
}

/** In `a, b: int` the annotation types both names. One that would reach a name with no type is written as `int b`. */
function withAnnotationsPlaced(formals: readonly Formal[]): Formal[] {
  return formals.map((formal, at) => {
    const [previous, next]: (Formal | undefined)[] = [formals[at - 1], formals[at + 1]];
    const { annotation } = formal;
    if (
      annotation !== "" &&
      previous?.prefix === "" &&
      previous.annotation === "" &&
      sharesAnnotation(formal)
    )
      return { ...formal, prefix: typeWordOf(formal), annotation: "" };
    const sharesWithNext = next?.annotation === annotation && sharesAnnotation(next);
    return { ...formal, showsAnnotation: formal.showsAnnotation || !sharesWithNext };
  });
}

/** A `void` or a `proc` that gives a value becomes a function. */
function withValue(signature: Signature, { results, body }: Procedure, needs: SignatureNeeds): Signature {
  if (results.length > 0) return signature;
  const declared = declaredValueOf(signature);
  if (needs.declaredBoolean.has("")) return withValueType(signature, "bool");
  if (declared === "void")
    return needs.isValueTaken || returnsValue(body) ? withValueType(signature, "int") : signature;
  if (!needs.isValueTaken || isFunction(signature) || returnsValue(body)) return signature;
  return { ...signature, keyword: /^procedure/i.test(signature.keyword) ? "function" : "fun" };
}

function withValueType(signature: Signature, word: string): Signature {
  const { keyword, resultType } = signature;
  if (resultType !== "") return { ...signature, resultType: resultType.replace(TYPE_WORD, word) };
  if (keyword === "") return { ...signature, keyword: word };
  return TYPE_WORD.test(keyword)
    ? { ...signature, keyword: keyword.replace(TYPE_WORD, word) }
    : { ...signature, resultType: `: ${word}` };
}

import type { Span } from "../origin.js";
import type { AnyType } from "../variable-types.js";

// The head of a procedure as it is written. Offsets are negative in what a pass made.

/** A parameter or a named result. */
export interface Formal extends Span {
  readonly name: string;
  readonly isResult: boolean;
  /** What stands between it and the one before, with its spaces: `, ` or `; `, or only a space before `res`. */
  readonly separator: string;
  /** The `val` or `res` before it, or "". */
  readonly mode: string;
  /** The `int` of `int a`, or "". */
  readonly prefix: string;
  /** The `: int` of `a: int`, or "". In `a, b: int` both have it, and only `b` shows it. */
  readonly annotation: string;
  readonly showsAnnotation: boolean;
  readonly type: AnyType | undefined;
}

/** Whether the annotation of a formal also types the one before it, as in `a, b: int`. */
export const sharesAnnotation = ({ mode, separator }: Pick<Formal, "mode" | "separator">): boolean =>
  mode === "" && separator.startsWith(",");

/** The `int` of `int a` or of `a: int`, or "". */
export const typeWordOf = ({ prefix, annotation }: Pick<Formal, "prefix" | "annotation">): string =>
  prefix || annotation.replace(/^[\s:]*/, "");

/** Formals in parentheses. */
export interface FormalList extends Span {
  readonly formals: readonly Formal[];
  /** The `void` of `(void)`, or "". */
  readonly word: string;
}

/** Where results are named: `(val a, res r)`, `(a; r)` or `(a) returns (r)`. */
export type ResultStyle = "modes" | "semicolon" | "returns";

/** Results that are named outside the list of parameters. */
export interface Returns {
  /** `f(a) returns (r)`, `r := f(a)`, or as in Pascal: the one result has the function's name, and is not written. */
  readonly place: "after" | "before" | "name";
  /** The `returns`, the `:=` with its spaces, or "". */
  readonly word: string;
  readonly list: FormalList;
}

export interface Signature extends Span {
  /** The words before the name, such as `proc` or `static int`, or "". */
  readonly keyword: string;
  readonly name: string;
  readonly nameSpan: Span;
  readonly list: FormalList | undefined;
  readonly returns: Returns | undefined;
  /** Such as `: int` or ` -> bool`, or "". */
  readonly resultType: string;
  readonly style: ResultStyle | undefined;
}

export const formalsOf = ({ list, returns }: Signature): Formal[] => [
  ...(list?.formals ?? []),
  ...(returns?.list.formals ?? []),
];

export const parametersOf = (signature: Signature): string[] =>
  formalsOf(signature).flatMap(({ name, isResult }) => (isResult ? [] : name));

export const resultsOf = (signature: Signature): string[] =>
  formalsOf(signature).flatMap(({ name, isResult }) => (isResult ? name : []));

/** Where the results stand among the arguments of the textbook's `call f(1, x)`. */
export const resultPlacesOf = (signature: Signature): number[] =>
  formalsOf(signature).flatMap(({ isResult }, at) => (isResult ? at : []));

export const TYPE_WORD = /\b(?:integer|int|nat|boolean|bool|void)$/i;

/** What a signature says of its procedure's value. Undefined if it says nothing. */
export function declaredValueOf({
  keyword,
  resultType,
}: Signature): "number" | "boolean" | "void" | undefined {
  const word = (TYPE_WORD.exec(resultType) ?? TYPE_WORD.exec(keyword))?.[0].toLowerCase();
  if (word === undefined || word === "void") return word;
  return word.startsWith("bool") ? "boolean" : "number";
}

/** Whether it is written as a function, which gives 0 if it returns nothing else. */
export function isFunction(signature: Signature): boolean {
  const value = declaredValueOf(signature);
  return value === undefined ? !/^proc/i.test(signature.keyword) : value !== "void";
}

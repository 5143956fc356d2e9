import type { Assert, Assign, Print, Read, Statement } from "../ast.js";
import { isCellAccess } from "../cells.js";
import type { CellWrite, Halt } from "../extended-ast.js";
import type { Span } from "../origin.js";
import type { Signature } from "../procedures/signature.js";
import { type AnyType, BOOLEAN } from "../variable-types.js";

// Some spellings stand for several statements, or for none. The parser reads each as one *written* statement:
// an ordinary node with the rest under `sugar`. Comments, layout and printing work on written statements, and
// passes work on the core language. desugar.ts and restore.ts convert between the two.

/** One name of a declaration. Its offsets are negative if a pass made it. */
export interface Declarator extends Span {
  readonly name: string;
  /** Where the name ends, with its type if it has one. */
  readonly nameEnd: number;
  readonly init?: Assign | Read | undefined;
  /** Undefined if the declaration leaves it open, as `var x` does. */
  readonly type: AnyType | undefined;
  /** The `[5]` after the name, or "". */
  readonly dimension: string;
  /** Such as `:int`, or "". Names in a row that share one may have it once, after the last. */
  readonly annotation: string;
  /** Which list of names it is in, from 0. A `;` parts two lists, as in `var i, j: integer; b: boolean`. */
  readonly list?: number;
}

/** A statement that can stand in the head of a `for`. */
export type Write = Assign | Read | CellWrite;

/** On a `Skip`. */
export interface Declaration {
  readonly kind: "declaration";
  readonly word: string;
  readonly items: readonly Declarator[];
  readonly comma: string;
  /** Every name is written with its annotation. */
  readonly typesEach: boolean;
}

/** On a `While` whose body lacks the step. With `to`, its test is `i <= b` or the like. */
export interface ForLoop {
  readonly kind: "for";
  readonly declarationWord?: string | undefined;
  readonly init?: Write | undefined;
  readonly step?: Write | undefined;
  readonly to?: string | undefined;
  /** It is `for i := 0, i < n, i := i + 1`, which has all three parts. */
  readonly hasCommas?: boolean | undefined;
}

/** On a `While`: `while b {I} do`, or with a `word`, `while b inv I inv J do`. */
export interface Invariant {
  readonly kind: "invariant";
  readonly word?: string;
  /** Each `inv` starts a line, and so does the `do`. */
  readonly hasOwnLines?: boolean;
  readonly assertions: readonly Assert[];
}

/** On the `Print` of the first item. */
export interface ItemList {
  readonly kind: "list";
  readonly rest: readonly Print[];
}

/**
 * A procedure or a `main`, on an `If` whose test means nothing. The first arm holds the declarations before its
 * `begin`, if any, and the second its body.
 */
export interface Definition {
  readonly kind: "definition";
  readonly signature: Signature;
  /** What follows the signature: `is`, `;`, `=`, `:`, `do` or "". */
  readonly bodyWord: string;
  /** The `^1` of `is^1`, or "". */
  readonly entryLabel: string;
  /** What follows its `end`: a label or its name, or "". */
  readonly suffix: string;
}

/** On a `Skip`: C's `int f(int a);`, or Pascal's `procedure f(a: integer); forward;`. */
export interface Prototype {
  readonly kind: "prototype";
  readonly signature: Signature;
  /** `; forward`, or "". */
  readonly ending: string;
}

/** On the `Print` of a `return e` that is not the last statement of `main`. */
export interface EarlyReturn {
  readonly kind: "earlyReturn";
  readonly halt: Halt;
}

export type Sugar = Declaration | ForLoop | Invariant | ItemList | Definition | Prototype | EarlyReturn;

/** @internal */
declare module "../ast.js" {
  interface StatementBase {
    readonly sugar?: Sugar;
  }
}

export const sugarOf = (node: Statement): Sugar | undefined => node.sugar;

export const withSugar = <S extends Statement>(node: S, sugar: Sugar): S => ({ ...node, sugar });

export function withoutSugar<S extends Statement>(node: S): S {
  const { sugar: _, ...core } = node;
  return core as S;
}

/** The statements that a written one holds, apart from its bodies. */
export function partsOf(node: Statement): readonly Statement[] {
  const sugar = sugarOf(node);
  if (sugar === undefined) return [];
  if (sugar.kind === "declaration") return sugar.items.flatMap(({ init }) => init ?? []);
  if (sugar.kind === "for") return [sugar.init ?? [], sugar.step ?? []].flat();
  if (sugar.kind === "earlyReturn") return [sugar.halt];
  if (sugar.kind === "invariant") return sugar.assertions;
  return sugar.kind === "list" ? sugar.rest : [];
}

export const isBooleanWord = (word: string): boolean => /^bool/i.test(word);

/** Whether a written statement is `local a, b`, which only a procedure can hold. */
export function isLocalDeclaration(node: Statement): boolean {
  const sugar = sugarOf(node);
  return sugar?.kind === "declaration" && /^local/i.test(sugar.word);
}

/** The names that a written statement declares. */
export function declaredBy(node: Statement): readonly Pick<Declarator, "name" | "start" | "type">[] {
  const sugar = sugarOf(node);
  if (sugar?.kind === "declaration") return sugar.items;
  if (sugar?.kind !== "for" || sugar.declarationWord === undefined) return [];
  const { init, declarationWord } = sugar;
  if (init === undefined || isCellAccess(init)) return [];
  const type = isBooleanWord(declarationWord) ? BOOLEAN : undefined;
  return [{ name: init.target, start: init.origin?.start ?? -1, type }];
}

/** Whether a `;` follows the name at this index, within its declaration. */
export const endsList = ({ items }: Declaration, at: number): boolean =>
  (items[at + 1]?.list ?? 0) > (items[at].list ?? 0);

/** Whether the annotation of the name at this index is written after it. */
export const showsAnnotation = (declaration: Declaration, at: number): boolean =>
  declaration.typesEach ||
  endsList(declaration, at) ||
  declaration.items[at + 1]?.annotation !== declaration.items[at].annotation;

/** Whether a statement is the `pre b` or the `post b` of a program's header. */
export const isContractClause = (node: Statement): boolean =>
  node.origin?.form === "contractClause" && node.origin.type === node.type;

/** Whether a written statement may stand before the `begin … end` around a program's statements. */
export const mayPrecedeBlock = (node: Statement): boolean =>
  ["declaration", "definition", "prototype"].includes(sugarOf(node)?.kind ?? "") || isContractClause(node);

/** Whether a written statement is a `for (;;)` whose test is still `true`. */
export function omitsTest(node: Statement): boolean {
  const span = node.origin?.blockSpan;
  return (
    node.type === "While" &&
    node.test.type === "Truth" &&
    node.test.value &&
    span !== undefined &&
    span.start === span.end
  );
}

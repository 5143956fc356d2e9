import type { Assert, Assign, Print, Read, Statement } from "../ast.js";
import type { Span } from "../origin.js";

// Some spellings stand for several statements, or for none. The parser reads each as one *written* statement:
// an ordinary node with the rest under `sugar`. Comments, layout and printing work on written statements, and
// passes work on the core language. desugar.ts and restore.ts convert between the two.

/** One name of a declaration. Its offsets are negative if a pass made it. */
export interface Declarator extends Span {
  readonly name: string;
  /** Where the name ends, with its type if it has one. */
  readonly nameEnd: number;
  readonly init?: Assign | Read | undefined;
}

/** On a `Skip`. */
export interface Declaration {
  readonly kind: "declaration";
  readonly word: string;
  readonly items: readonly Declarator[];
  readonly comma: string;
  /** Such as `:int`: after each name, or once after the last. */
  readonly type: string;
  readonly typesEach: boolean;
}

/** On a `While` whose body lacks the step. With `to`, its test is `i <= b` or the like. */
export interface ForLoop {
  readonly kind: "for";
  readonly declarationWord?: string | undefined;
  readonly init?: Assign | Read | undefined;
  readonly step?: Assign | Read | undefined;
  readonly to?: string;
}

/** On a `While`: `while b {I} do`. */
export interface Invariant {
  readonly kind: "invariant";
  readonly assertion: Assert;
}

/** On the `Print` of the first item. */
export interface ItemList {
  readonly kind: "list";
  readonly rest: readonly Print[];
}

export type Sugar = Declaration | ForLoop | Invariant | ItemList;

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
  return sugar.kind === "list" ? sugar.rest : [sugar.assertion];
}

/** The names that a written statement declares. */
export function declaredBy(node: Statement): readonly Pick<Declarator, "name" | "start">[] {
  const sugar = sugarOf(node);
  if (sugar?.kind === "declaration") return sugar.items;
  const init = sugar?.kind === "for" && sugar.declarationWord !== undefined ? sugar.init : undefined;
  return init ? [{ name: init.target, start: init.origin?.start ?? -1 }] : [];
}

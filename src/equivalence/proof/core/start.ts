import { PersistentMap } from "../../../collections/map.js";
import type { Program } from "../../../syntax/ast.js";
import { variablesOf } from "../../../syntax/scope.js";
import { type AnyType, forEachTypedName } from "../../../syntax/variable-types.js";
import { forEachStatement, hasEffect } from "../../../syntax/walk.js";
import { isNonzero } from "./boolean-terms.js";
import type { Both } from "./invariant.js";
import type { Variables } from "./meaning.js";
import type { Term, TermTable } from "./terms.js";

// The values that two programs start with. A name may have another type in each: a boolean is then the truth of the
// number, and an array has nothing to do with either.

export interface Start {
  /** What an initial state gives: an integer for each number or boolean, and the contents of each array. */
  readonly integers: ReadonlyMap<string, Term>;
  readonly arrays: ReadonlyMap<string, Term>;
  readonly variables: Both<Variables>;
  readonly types: Both<ReadonlyMap<string, AnyType>>;
}

/** A tree that no parser gives, and that the core has no meaning for. */
export class Malformed extends Error {}

const twoTypes = (name: string): Malformed => new Malformed(`one program uses ${name} as two types`);

const sizeIn = (type: AnyType): bigint | undefined => (type.kind === "array" ? type.size : undefined);

/** The types that a program declares or shows. A `read` shows none, but rules out an array. */
function typesIn({ body, origin }: Program): Map<string, AnyType> {
  const types = new Map<string, AnyType>();
  const read: string[] = [];
  function note(name: string, type: AnyType): void {
    const known = types.get(name);
    if (known === undefined) types.set(name, type);
    else if (known.kind !== type.kind || sizeIn(known) !== sizeIn(type)) throw twoTypes(name);
  }
  forEachStatement(body, (node) => {
    if (node.type === "For" && hasEffect(node.step, "jump"))
      throw new Malformed("the step of a for loop has a jump");
    if (node.type === "Read") read.push(node.target);
    forEachTypedName(node, note);
  });
  for (const [name, type] of origin?.types ?? []) if (!types.has(name)) types.set(name, type);
  for (const name of read) if (types.get(name)?.kind === "array") throw twoTypes(name);
  return types;
}

/** `contents` is what every array holds at the start. By default that is unknown. */
export function startOf(
  terms: TermTable,
  programs: Both<Program>,
  results: Iterable<string>,
  contents?: Term,
): Start {
  const used = programs.map(variablesOf);
  const types = [typesIn(programs[0]), typesIn(programs[1])] as const;
  const integers = new Map<string, Term>();
  const arrays = new Map<string, Term>();

  /** A name whose type one program does not show takes that of the other, if it can. */
  function kindOn(side: number, name: string): AnyType["kind"] {
    const own = types[side].get(name);
    const { kind = "number" } = own ?? types[1 - side].get(name) ?? {};
    return own === undefined && kind === "array" && used[side].has(name) ? "number" : kind;
  }

  function valueOn(side: number, name: string): Term {
    const kind = kindOn(side, name);
    const symbols = kind === "array" ? arrays : integers;
    const term =
      symbols.get(name) ?? (kind === "array" ? (contents ?? terms.symbol("arraySymbol")) : terms.symbol());
    symbols.set(name, term);
    return kind === "boolean" ? isNonzero(terms, term) : term;
  }

  const names = [...new Set([...used[0], ...used[1], ...results])];
  const first = names.reduce(
    (all, name) => all.with(name, valueOn(0, name)),
    PersistentMap.empty<string, Term>(),
  );
  const second = names.reduce((all, name) => all.with(name, valueOn(1, name)), first);
  return { integers, arrays, variables: [first, second], types };
}

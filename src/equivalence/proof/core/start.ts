import { PersistentMap } from "../../../collections/map.js";
import { Multimap } from "../../../collections/multimap.js";
import type { Program } from "../../../syntax/ast.js";
import { ownVariablesOf, variablesOf } from "../../../syntax/scope.js";
import { type AnyType, forEachTypedName } from "../../../syntax/variable-types.js";
import { forEachStatementOfProgram } from "../../../syntax/walk.js";
import { zeros } from "./array-terms.js";
import { isNonzero } from "./boolean-terms.js";
import { integer } from "./integer-terms.js";
import type { Both } from "./invariant.js";
import { isLocalName } from "./local-names.js";
import { Malformed } from "./malformed.js";
import type { Variables } from "./meaning.js";
import type { Term, TermTable } from "./terms.js";
import { freshLike } from "./value-terms.js";

// The values that two flat programs start with. A name may have another type in each: a boolean is then the truth of the
// number, and an array has nothing to do with either.

export interface Start {
  /** What an initial state gives: an integer for each number or boolean, and the contents of each array. */
  readonly integers: ReadonlyMap<string, Term>;
  readonly arrays: ReadonlyMap<string, Term>;
  readonly variables: Both<Variables>;
  readonly types: Both<ReadonlyMap<string, AnyType>>;
}

const twoTypes = (name: string): Malformed => new Malformed(`one program uses ${name} as two types`);

const sizeIn = (type: AnyType): bigint | undefined => (type.kind === "array" ? type.size : undefined);

/**
 * The types that a program declares or shows. A `read` shows none, but rules out an array. The target of a boolean
 * result is a boolean.
 */
function typesIn(program: Program): Map<string, AnyType> {
  const results = new Map(program.procedures?.map(({ name, results }) => [name, results]));
  const targets = new Multimap<string | undefined, string>();
  const types = new Map<string, AnyType>();
  const read: string[] = [];
  function note(name: string, type: AnyType): void {
    const known = types.get(name);
    if (known === undefined) types.set(name, type);
    else if (known.kind !== type.kind || sizeIn(known) !== sizeIn(type)) throw twoTypes(name);
  }
  forEachStatementOfProgram(program, (node) => {
    if (node.type === "Call") {
      if (!results.has(node.callee)) throw new Malformed(`there is no procedure ${node.callee}`);
      for (const [at, name] of node.targets.entries()) targets.add(results.get(node.callee)?.[at], name);
    }
    if (node.type === "Read") read.push(node.target);
    forEachTypedName(node, note);
  });
  for (const [name, type] of program.origin?.types ?? []) if (!types.has(name)) types.set(name, type);
  // A map's iteration goes on to what is added meanwhile.
  for (const [name, type] of types)
    if (type.kind === "boolean") for (const target of targets.get(name)) note(target, type);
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
  const used = programs.map(
    (program) => new Set([...variablesOf(program), ...(program.procedures ?? []).flatMap(ownVariablesOf)]),
  );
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
    // No run reads such a value: it only gives the variable its sort.
    if (isLocalName(name))
      return { number: integer(terms, 0n), boolean: terms.false, array: zeros(terms) }[kind];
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

/** A new symbol for each variable of each program. */
export function anyValuesLike(terms: TermTable, { variables }: Start): Both<Variables> {
  const anew = (old: Variables): Variables =>
    [...old].reduce((all, [name, value]) => all.with(name, freshLike(terms, value)), old);
  return [anew(variables[0]), anew(variables[1])];
}

import type { Arithmetic, Integer, Negate } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { showExpression } from "../syntax/show.js";
import { variablesIn } from "../syntax/walk.js";
import { abs } from "./integers.js";
import { isPure } from "./purity.js";

/** A variable, or something that is taken as a whole, such as a product or a cell. Atoms with the same key are equal. */
export interface Atom {
  /** Its text. One that is not pure, such as a choice, has its place in the sum too. */
  readonly key: string;
  readonly node: Exclude<Arithmetic, Integer | Negate>;
  readonly names: readonly string[];
  /** If not, it stands for one evaluation, and means nothing outside its sum. */
  readonly isPure: boolean;
}

export interface LinearTerm {
  readonly atom: Atom;
  readonly factor: bigint;
}

/** A sum in normal form: the terms are sorted by atom, and none has the factor 0. */
export interface Linear {
  readonly terms: readonly LinearTerm[];
  readonly constant: bigint;
}

function atomOf(node: Atom["node"], place = 0): Atom {
  const atom = { key: showExpression(node), node, names: variablesIn(node), isPure: isPure(node) };
  return atom.isPure ? atom : { ...atom, key: `${atom.key} #${place}` };
}

export const atomic = (node: Atom["node"]): Linear => ({
  terms: [{ atom: atomOf(node), factor: 1n }],
  constant: 0n,
});

/** The normal form of an expression. The two have the same value wherever the expression does not fault. */
export function linearOf(node: Arithmetic): Linear {
  const parts: LinearTerm[] = [];
  const constant = addTerms(parts, 1n, node);
  parts.sort(({ atom: a }, { atom: b }) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  const terms: LinearTerm[] = [];
  for (const { atom, factor } of parts) {
    const total = terms.at(-1)?.atom.key === atom.key ? (terms.pop() as LinearTerm).factor + factor : factor;
    if (total !== 0n) terms.push({ atom, factor: total });
  }
  return { terms, constant };
}

/** Adds the terms of `factor * node`, and returns its constant. */
function addTerms(terms: LinearTerm[], factor: bigint, node: Arithmetic): bigint {
  switch (node.type) {
    case "Integer":
      return factor * node.value;
    case "Negate":
      return addTerms(terms, -factor, node.operand);
    case "Binary": {
      const { operator, left, right } = node;
      if (operator === "+" || operator === "-")
        return addTerms(terms, factor, left) + addTerms(terms, operator === "+" ? factor : -factor, right);
      if (operator === "*" && right.type === "Integer") return addTerms(terms, factor * right.value, left);
      if (operator === "*" && left.type === "Integer") return addTerms(terms, factor * left.value, right);
      break;
    }
  }
  terms.push({ atom: atomOf(node, terms.length), factor });
  return 0n;
}

/** `a * left + b * right` */
export function combination(a: bigint, left: Linear, b: bigint, right: Linear): Linear {
  const terms: LinearTerm[] = [];
  for (let i = 0, j = 0; i < left.terms.length || j < right.terms.length; ) {
    const one: LinearTerm | undefined = left.terms[i];
    const other: LinearTerm | undefined = right.terms[j];
    const takesOne = one !== undefined && (other === undefined || one.atom.key <= other.atom.key);
    const takesOther = other !== undefined && (one === undefined || other.atom.key <= one.atom.key);
    const factor =
      (takesOne ? a * left.terms[i++].factor : 0n) + (takesOther ? b * right.terms[j++].factor : 0n);
    if (factor !== 0n) terms.push({ atom: (takesOne ? one : other).atom, factor });
  }
  return { terms, constant: a * left.constant + b * right.constant };
}

export function factorOf({ terms }: Linear, key: string): bigint {
  for (const term of terms) if (term.atom.key === key) return term.factor;
  return 0n;
}

export const mentions = ({ terms }: Linear, name: string): boolean =>
  terms.some(({ atom }) => atom.names.includes(name));

/** Whether a variable stands inside an atom, such as a product or an index. */
export const occursNonlinearly = ({ terms }: Linear, name: string): boolean =>
  terms.some(({ atom }) => atom.key !== name && atom.names.includes(name));

/** `form` with `value` in place of a variable; undefined if the variable occurs nonlinearly in it. */
export function substituted(form: Linear, name: string, value: Linear): Linear | undefined {
  if (occursNonlinearly(form, name)) return undefined;
  return combination(
    1n,
    form,
    factorOf(form, name),
    combination(1n, value, -1n, atomic(build.variable(name))),
  );
}

export function isSameLinear(left: Linear, right: Linear): boolean {
  return (
    left.constant === right.constant &&
    left.terms.length === right.terms.length &&
    left.terms.every(
      ({ atom, factor }, at) => atom.key === right.terms[at].atom.key && factor === right.terms[at].factor,
    )
  );
}

export function expressionFor({ terms, constant }: Linear): Arithmetic {
  let sum: Arithmetic | undefined;
  const add = (factor: bigint, size: Arithmetic): void => {
    if (sum !== undefined) sum = build.binary(factor < 0n ? "-" : "+", sum, size);
    else sum = factor < 0n ? build.negate(size) : size;
  };
  for (const { atom, factor } of terms.toSorted((a, b) => Number(a.factor < 0n) - Number(b.factor < 0n))) {
    add(factor, abs(factor) === 1n ? atom.node : build.binary("*", abs(factor), atom.node));
  }
  if (constant !== 0n) add(constant, build.integer(abs(constant)));
  return sum ?? build.integer(0);
}

import type { Arithmetic, Binary } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";

interface Summand {
  readonly isAdded: boolean;
  readonly node: Arithmetic;
}

/** A larger constant would be longer than what it replaces. */
const LARGEST = 2n ** 1024n;

const isSum = (node: Arithmetic): node is Binary =>
  node.type === "Binary" && (node.operator === "+" || node.operator === "-");

function addTerms(node: Arithmetic, isAdded: boolean, terms: Summand[]): Summand[] {
  if (isSum(node))
    return addTerms(node.right, isAdded === (node.operator === "+"), addTerms(node.left, isAdded, terms));
  terms.push({ isAdded, node });
  return terms;
}

/** `k - 3 + j - 10` is `k + j - 13`. Every other term stays, in its order, so faults do too. */
function gatheredSum(sum: Binary): Arithmetic | undefined {
  const terms = addTerms(sum, true, []);
  const others = terms.filter(({ node }) => node.type !== "Integer");
  if (terms.length - others.length < 2) return undefined;
  let total = 0n;
  for (const { isAdded, node } of terms)
    if (node.type === "Integer") total += isAdded ? node.value : -node.value;

  const append = (left: Arithmetic, { isAdded, node }: Summand): Arithmetic =>
    build.binary(isAdded ? "+" : "-", left, node);
  if (!others[0]?.isAdded) return others.reduce(append, build.integer(total));
  const rest = others.slice(1).reduce(append, others[0].node);
  return total === 0n
    ? rest
    : append(rest, { isAdded: total > 0n, node: build.integer(total > 0n ? total : -total) });
}

/** A product or quotient as its constant and its other operand. */
function scaling(node: Arithmetic, operator: "*" | "/"): [bigint, Arithmetic] | undefined {
  if (node.type !== "Binary" || node.operator !== operator) return undefined;
  if (node.right.type === "Integer") return [node.right.value, node.left];
  return operator === "*" && node.left.type === "Integer" ? [node.left.value, node.right] : undefined;
}

/** `2 * k * 3` is `k * 6`, and `k / 2 / 3` is `k / 6`: truncating twice is truncating once. */
function gatheredScaling(node: Binary, operator: "*" | "/"): Arithmetic | undefined {
  const outer = scaling(node, operator);
  const inner = outer && scaling(outer[1], operator);
  if (!outer || !inner) return undefined;
  const factor = outer[0] * inner[0];
  return factor < LARGEST && factor > -LARGEST ? build.binary(operator, inner[1], factor) : undefined;
}

/** Gathers the constants of a sum, a product or a chain of divisions into one. Undefined if there are not two. */
export function gatherConstants(node: Binary): Arithmetic | undefined {
  const { operator } = node;
  if (operator === "%") return undefined;
  return operator === "*" || operator === "/" ? gatheredScaling(node, operator) : gatheredSum(node);
}

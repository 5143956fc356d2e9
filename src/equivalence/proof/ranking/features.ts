import { expressionFor, linearOf } from "../../../algebra/linear.js";
import { isPure } from "../../../algebra/purity.js";
import type { Arithmetic, Comparison } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import type { Loop } from "../../../syntax/compound.js";
import { show } from "../../../syntax/show.js";
import { forEachExpressionIn, forEachStatement, variablesIn } from "../../../syntax/walk.js";
import { isTemporary } from "../core/flatten.js";
import { writtenIn } from "../core/invariant.js";
import type { Rank } from "../core/ranking.js";

// What a synthesized ranking function may be made of.

const MOST_FEATURES = 16;
const MOST_MAGNITUDES = 4;

export const magnitudeOf = (operand: Arithmetic): Rank => ({
  expression: build.integer(0),
  least: 0n,
  magnitudes: [{ factor: 1n, operand }],
});

const distinct = (nodes: readonly Arithmetic[]): Arithmetic[] => [
  ...new Map(nodes.map((node) => [show(node), node])).values(),
];

/** The numbers, the booleans and the cells that a loop reads, those of its test first. */
export function linearFeatures(loop: Loop, live: ReadonlySet<string>): Rank[] {
  const features: Arithmetic[] = [];
  forEachStatement([loop], (statement) =>
    forEachExpressionIn(statement, (node) => {
      if (!isPure(node) || !variablesIn(node).every((name) => live.has(name) && !isTemporary(name))) return;
      if (node.type === "Variable" || node.type === "Cell") features.push(node);
      else if (node.type === "BooleanVariable") features.push(build.indicator(node));
    }),
  );
  return distinct(features)
    .slice(0, MOST_FEATURES)
    .map((expression) => ({ expression, least: 0n }));
}

/** `|a - b|` for the loop's comparisons of `a` and `b`, as `|k|` for `k != 0`. */
export function magnitudesIn(loop: Loop, live: ReadonlySet<string>): Rank[] {
  const written = writtenIn(loop);
  const comparisons: Comparison[] = [];
  forEachStatement([loop], (statement) =>
    forEachExpressionIn(
      statement,
      (node) => node.type === "Comparison" && isPure(node) && comparisons.push(node),
    ),
  );
  const differences = comparisons
    .map(({ left, right }) => linearOf(build.binary("-", left, right)))
    .filter(({ terms }) => terms.every(({ atom }) => atom.node.type !== "Binary"))
    .map(expressionFor)
    .filter(
      (node) =>
        variablesIn(node).some((name) => written.has(name)) &&
        variablesIn(node).every((name) => live.has(name)),
    );
  return distinct(differences).slice(0, MOST_MAGNITUDES).map(magnitudeOf);
}

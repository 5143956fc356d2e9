import {
  expressionFor,
  factorOf,
  type Linear,
  linearOf,
  mentions,
  occursNonlinearly,
} from "../algebra/linear.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { branchOf, indexer, mayWrite } from "../cfg/cfg.js";
import { flowOf, reversePostorder } from "../cfg/flow.js";
import { lower } from "../cfg/lower.js";
import type { Facts } from "../dataflow/analyze.js";
import type { Arithmetic, Statement, While } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { kindOf } from "../syntax/kinds.js";
import { forEachExpression, forEachStatement, testOf } from "../syntax/walk.js";
import type { Values } from "../values/facts.js";

type ValueFacts = Facts<Values, Statement>;

const MOST_CANDIDATES = 16;

/**
 * A ranking function: an expression that has a value, with a lower bound, whenever the loop's test holds,
 * and that every trip makes smaller. With one, the loop makes finitely many trips. Undefined if none
 * is found.
 */
export function rankingFunction(loop: While, known: ValueFacts): Arithmetic | undefined {
  const entered = known.before(loop).assuming(loop.test, true);
  if (!entered.isReachable) return build.integer(0);
  let cfg: Cfg | undefined;
  return distancesIn(loop).find((rank) => {
    // A test can hold without evaluating a comparison in it, and `bounds` says nothing about states in which `rank` faults.
    if (entered.canFault(rank) || entered.bounds(rank).least === undefined) return false;
    cfg ??= lower(build.program([loop]));
    return shrinksOnEveryTrip(linearOf(rank), cfg, known);
  });
}

/** Whether every run that enters the loop leaves it, if need be by a fault. It errs toward false. */
export function loopEnds(loop: While, known: ValueFacts): boolean {
  const loops: Statement[] = [];
  forEachStatement([loop], (node) => kindOf(node).effects.includes("divergence") && loops.push(node));
  return loops.every((node) => node.type === "While" && rankingFunction(node, known) !== undefined);
}

/** For each comparison in the test, how far either side is from the other. */
export function distancesIn({ test }: While): Arithmetic[] {
  const distances: Arithmetic[] = [];
  forEachExpression(test, (node) => {
    if (node.type !== "Comparison" || distances.length >= MOST_CANDIDATES) return;
    const both = [build.binary("-", node.right, node.left), build.binary("-", node.left, node.right)];
    distances.push(...both.map((distance) => expressionFor(linearOf(distance))));
  });
  return distances;
}

/**
 * `cfg` is the graph of one loop. Follows the paths from its test back to it, with the most that any of them has added to `rank` so far.
 * A path that no run takes is left out. An inner loop is passed once: it must add nothing on a trip.
 */
function shrinksOnEveryTrip(rank: Linear, cfg: Cfg, known: ValueFacts): boolean {
  const indexOf = indexer(cfg);
  const { order, positions } = reversePostorder(flowOf(cfg, "forward"));
  const growthBefore = new Map([[order[0], 0n]]);
  for (const index of order) {
    const block = cfg.blocks[index];
    const before = growthBefore.get(index);
    if (before === undefined || !known.after(block.node).isReachable) continue;
    const own = growthBy(rank, block, known);
    if (own === undefined) return false;
    const growth = before + own;
    for (const [position, label] of block.successors.entries()) {
      if (!canTake(block, branchOf(block, position), known)) continue;
      const next = indexOf(label);
      const most = growthBefore.get(next) ?? growth;
      if (positions[next] > positions[index]) growthBefore.set(next, growth > most ? growth : most);
      else if (next === order[0] ? growth >= 0n : growth > most) return false;
    }
  }
  return true;
}

function canTake({ node }: Block, outcome: boolean | undefined, known: ValueFacts): boolean {
  const test = testOf(node);
  return (
    outcome === undefined || test === undefined || known.before(node).assuming(test, outcome).isReachable
  );
}

/** The most that one block adds to `rank`; undefined if there is no telling. */
function growthBy(rank: Linear, block: Block, known: ValueFacts): bigint | undefined {
  const { node } = block;
  if (!mayWrite(block).some((name) => mentions(rank, name))) return 0n;
  if (node.type !== "Assign" || occursNonlinearly(rank, node.target)) return undefined;
  const step = build.binary("-", node.value, node.target);
  return known.before(node).bounds(build.binary("*", step, factorOf(rank, node.target))).most;
}

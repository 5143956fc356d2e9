import {
  expressionFor,
  factorOf,
  type Linear,
  linearOf,
  mentions,
  occursNonlinearly,
} from "../algebra/linear.js";
import { isPure } from "../algebra/purity.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { branchOf, indexer, mayWrite } from "../cfg/cfg.js";
import { flowOf, reversePostorder } from "../cfg/flow.js";
import { lower } from "../cfg/lower.js";
import type { Facts } from "../dataflow/analyze.js";
import type { Arithmetic, Condition, Label, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { callsIn } from "../syntax/calls.js";
import { goesOnIf, isLoop, type Loop } from "../syntax/compound.js";
import { effectsOf, isCondition } from "../syntax/kinds.js";
import { forEachExpression, forEachStatement, testOf } from "../syntax/walk.js";
import type { Values } from "../values/facts.js";

type ValueFacts = Facts<Values, Statement>;

const MOST_CANDIDATES = 16;

/**
 * A ranking function: an expression that has a value, with a lower bound, whenever the loop goes on, and that
 * every trip makes smaller. With one, the loop makes finitely many trips. Undefined if none is found.
 */
export function rankingFunction(loop: Loop, known: ValueFacts): Arithmetic | undefined {
  const entered = known.before(loop).assuming(loop.test, goesOnIf(loop));
  if (!entered.isReachable) return build.integer(0);
  let cfg: Cfg | undefined;
  const guards = testsAboveBreaks(loop.body);
  // A test can hold without evaluating a comparison in it, and `bounds` says nothing about states in which `rank` faults.
  const isBounded = (rank: Arithmetic, states: Values): boolean =>
    !states.canFault(rank) && states.bounds(rank).least !== undefined;
  return distancesIn(loop, guards).find((rank) => {
    const isBoundedAtTest = isBounded(rank, entered);
    if (!isBoundedAtTest && guards.length === 0) return false;
    cfg ??= lower(build.program([loop]));
    const ends = endsOfShrinkingTrips(linearOf(rank), loop, cfg, known);
    // A loop that a `break` ends may have a bound only in the runs that get past that.
    return ends !== undefined && (isBoundedAtTest || ends.every((states) => isBounded(rank, states)));
  });
}

/** Whether every run that enters the loop leaves it, if need be by a fault. It errs toward false. */
export function loopEnds(loop: Loop, known: ValueFacts): boolean {
  if (callsIn([loop]).some((call) => effectsOf(call).includes("divergence"))) return false;
  const loops: Loop[] = [];
  forEachStatement([loop], (node) => isLoop(node) && loops.push(node));
  return loops.every((node) => rankingFunction(node, known) !== undefined);
}

/** The tests of the `if`s that hold a `break` of this body's loop. */
function testsAboveBreaks(body: readonly Statement[]): Condition[] {
  return body.flatMap((node) => {
    if (node.type !== "If") return [];
    const arms = [...node.consequent, ...node.alternate];
    const inner = testsAboveBreaks(arms);
    return inner.length > 0 || arms.some(({ type }) => type === "Break") ? [node.test, ...inner] : [];
  });
}

/** For each comparison in the loop's test and in the `others`, how far either side is from the other. */
export function distancesIn(loop: Loop, others: readonly Condition[] = []): Arithmetic[] {
  const distances: Arithmetic[] = [];
  for (const test of [loop.test, ...others]) {
    forEachExpression(test, (node) => {
      if (node.type !== "Comparison" || distances.length >= MOST_CANDIDATES || !isPure(node)) return;
      const both = [build.binary("-", node.right, node.left), build.binary("-", node.left, node.right)];
      distances.push(...both.map((distance) => expressionFor(linearOf(distance))));
    });
  }
  return distances;
}

/**
 * `cfg` is the graph of one loop. Follows the paths from its first block back to it, with the most that any of them
 * has added to `rank` so far. A path that no run takes is left out. An inner loop is passed once: it must add nothing
 * on a trip. Returns what is known at the end of each path, or undefined if one may not make `rank` smaller.
 */
function endsOfShrinkingTrips(rank: Linear, loop: Loop, cfg: Cfg, known: ValueFacts): Values[] | undefined {
  const indexOf = indexer(cfg);
  const { order, positions } = reversePostorder(flowOf(cfg, "forward"));
  const head = indexOf(cfg.entry as Label);
  const growthBefore = new Map([[head, 0n]]);
  const ends: Values[] = [];
  for (const index of order) {
    const block = cfg.blocks[index];
    const before = growthBefore.get(index);
    if (before === undefined || !known.after(block.node).isReachable) continue;
    const own = growthBy(rank, block, known);
    if (own === undefined) return undefined;
    const growth = before + own;
    for (const [position, label] of block.successors.entries()) {
      const states = statesOnEdge(block, branchOf(block, position), known);
      if (!states.isReachable) continue;
      const next = indexOf(label);
      const most = growthBefore.get(next) ?? growth;
      // A loop that comes first in a `repeat` has the same head.
      const endsTrip = next === head && (loop.type !== "Repeat" || block.node === loop);
      if (positions[next] > positions[index]) growthBefore.set(next, growth > most ? growth : most);
      else if (endsTrip ? growth >= 0n : growth > most) return undefined;
      if (endsTrip) ends.push(states);
    }
  }
  return ends;
}

function statesOnEdge({ node }: Block, outcome: boolean | undefined, known: ValueFacts): Values {
  const test = testOf(node);
  return outcome === undefined || test === undefined
    ? known.after(node)
    : known.before(node).assuming(test, outcome);
}

/** The most that one block adds to `rank`; undefined if there is no telling. */
export function growthBy(rank: Linear, block: Block, known: ValueFacts): bigint | undefined {
  const { node } = block;
  if (!mayWrite(block).some((name) => mentions(rank, name))) return 0n;
  if (node.type !== "Assign" || isCondition(node.value) || occursNonlinearly(rank, node.target))
    return undefined;
  const step = build.binary("-", node.value, node.target);
  return known.before(node).bounds(build.binary("*", step, factorOf(rank, node.target))).most;
}

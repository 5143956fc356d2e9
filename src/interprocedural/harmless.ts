import { mustStay } from "../algebra/effects.js";
import type { Linear } from "../algebra/linear.js";
import { linearOf } from "../algebra/linear.js";
import { growthBy, rankingFunction } from "../analyses/termination.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { graphNamed } from "../cfg/cfg.js";
import { stronglyConnectedComponents } from "../collections/components.js";
import type { Analysis } from "../dataflow/analysis.js";
import type { Facts } from "../dataflow/analyze.js";
import { solve } from "../dataflow/analyze.js";
import type { Arithmetic, Assignable, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isLoop } from "../syntax/compound.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { isCondition } from "../syntax/kinds.js";
import { operandsOf } from "../syntax/walk.js";
import { forEachCallMade } from "../values/calls.js";
import type { Values } from "../values/facts.js";
import { RETURNED } from "./strong-liveness.js";

type ValueFacts = Facts<Values, Statement>;

/** Ranks are made from so many of the first parameters. */
const MOST_PARAMETERS = 5;

/**
 * The procedures of which every call that the program makes returns, and does nothing but write variables. Their loops
 * and their recursion have ranking functions, and the values rule out every fault.
 */
export function harmlessProcedures(cfg: Cfg, known: ValueFacts): ReadonlySet<string> {
  const harmless = new Set<string>();
  for (const component of cfg.callGraph?.components ?? []) {
    const graphs = component.map((name) => graphNamed(cfg, name) as Cfg);
    // Within the component this is the hypothesis of an induction on the depth of calls.
    for (const name of component) harmless.add(name);
    const hasEffect = ({ node }: Block): boolean =>
      known.before(node).isReachable &&
      mustStay(withoutLocalJump(node), {
        canFault: (operand) => known.before(node).canFault(operand),
        ends: () => isLoop(node) && rankingFunction(node, known) !== undefined,
        isHarmless: (name) => harmless.has(name),
      });
    const isHarmless =
      !graphs.some(({ blocks }) => blocks.some(hasEffect)) &&
      (!cfg.callGraph?.isRecursive(component[0]) || recursionEnds(graphs, known));
    if (!isHarmless) for (const name of component) harmless.delete(name);
  }
  return harmless;
}

/** A statement with the same effects, apart from a jump that stays within the procedure. */
function withoutLocalJump(node: Statement): Statement {
  if (node.type !== "Return" && node.type !== "Break" && node.type !== "Continue") return node;
  const [value] = operandsOf(node);
  return { ...node, ...(value ? build.assign(RETURNED, value as Assignable) : build.skip()) } as Statement;
}

/** A sum of parameters, as the factor of each position. It serves all the procedures that call each other. */
type ParameterRank = readonly (readonly [position: number, factor: bigint])[];

/** Whether some rank never rises in a call within the component, and on every cycle of calls falls toward a bound. */
function recursionEnds(graphs: readonly Cfg[], known: ValueFacts): boolean {
  const count = graphs.reduce(
    (least, { procedure }) => Math.min(least, procedure?.parameters.length ?? 0),
    MOST_PARAMETERS,
  );
  const positions = Array.from({ length: count }, (_, at) => at);
  const ranks = positions.flatMap((at): ParameterRank[] => [
    [[at, 1n]],
    [[at, -1n]],
    ...positions
      .filter((other) => other !== at)
      .map(
        (other): ParameterRank => [
          [at, 1n],
          [other, -1n],
        ],
      ),
  ]);
  return ranks.some((rank) => fallsOnEveryCycle(rank, graphs, known));
}

function fallsOnEveryCycle(rank: ParameterRank, graphs: readonly Cfg[], known: ValueFacts): boolean {
  /** For each procedure of the component, those that it may call without the rank falling. */
  const calledWithoutFall = new Map(
    graphs.map(({ procedure }) => [procedure?.name as string, [] as string[]]),
  );
  for (const graph of graphs) {
    const { name, parameters } = graph.procedure as Procedure;
    const own = valueOfRank(rank, parameters.map(build.variable)) as Arithmetic;
    const growth = solve(growthOf(linearOf(own), known), { cfg: graph, liveOut: new Set() }).before;
    let mayRise = false;
    for (const [index, { node }] of graph.blocks.entries()) {
      forEachCallMade(node, known.before(node), (call, here) => {
        if (!calledWithoutFall.has(call.callee) || !here.isReachable) return;
        const next = valueOfRank(rank, call.arguments);
        const step = next && here.bounds(build.binary("-", next, own)).most;
        const change = growth[index] === -Infinity ? Infinity : growth[index] + roundedUp(step);
        if (change > 0) mayRise = true;
        else if (change === 0 || here.bounds(next as Arithmetic).least === undefined)
          calledWithoutFall.get(name)?.push(call.callee);
      });
    }
    if (mayRise) return false;
  }
  const calleesOf = (name: string): string[] => calledWithoutFall.get(name) as string[];
  return stronglyConnectedComponents(calledWithoutFall.keys(), calleesOf).every(
    ([name, ...others]) => others.length === 0 && !calleesOf(name).includes(name),
  );
}

/** Undefined if one of its terms is a condition. */
function valueOfRank(rank: ParameterRank, values: readonly Assignable[]): Arithmetic | undefined {
  if (rank.some(([at]) => isCondition(values[at]))) return undefined;
  return rank
    .map(([at, factor]): Arithmetic => build.binary("*", factor, values[at] as Arithmetic))
    .reduce((sum, term) => build.binary("+", sum, term));
}

/** The most that the assignments to parameters have added to a rank since the entry. */
const growthOf = (rank: Linear, known: ValueFacts): Analysis<number> => ({
  name: "growth",
  direction: "forward",
  extensions: "all",
  lattice: {
    bottom: -Infinity,
    join: Math.max,
    equals: Object.is,
    widen: (previous, next) => (next > previous ? Infinity : previous),
  },
  boundary: () => 0,
  transfer: (block, growth) =>
    growth === -Infinity ? growth : growth + roundedUp(growthBy(rank, block, known)),
});

const LARGEST_STEP = 1_000_000n;

/** A number that is no less than the step, and small enough for sums to be exact. */
const roundedUp = (step: bigint | undefined): number =>
  step === undefined || step > LARGEST_STEP ? Infinity : Number(step < -LARGEST_STEP ? -LARGEST_STEP : step);

import { isKept, mustStay } from "../algebra/effects.js";
import { isDead } from "../analyses/strong-liveness-with-tests.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { graphsOf, perCfg } from "../cfg/cfg.js";
import { memoized } from "../collections/memoized.js";
import type { PersistentSet } from "../collections/set.js";
import type { SolvedEquations } from "../dataflow/analyze.js";
import type { KnownValues } from "../domains/constant.js";
import { solveConstants } from "../interprocedural/constants.js";
import { callsLeftOf, RETURNED, strongLivenessAcrossCalls } from "../interprocedural/strong-liveness.js";
import type { Assign, Statement } from "../syntax/ast.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { callsOf } from "../syntax/calls.js";
import type { Call, Procedure, Return } from "../syntax/extended-ast.js";

// Questions about a whole program, for the passes that are given one. They need the context of a pipeline.

interface WholeProgramContext {
  readonly cfg: Cfg;
  readonly liveOut: ReadonlySet<string>;
  block(node: Statement): Block;
}

/** The facts of a joint solution, by block. */
function byBlock<Fact>(
  solved: ReadonlyMap<Cfg, SolvedEquations<Fact>>,
  side: "before" | "after",
): Map<Block, Fact> {
  const facts = new Map<Block, Fact>();
  for (const [{ blocks }, { solution }] of solved)
    for (const [index, block] of blocks.entries()) facts.set(block, solution[side][index]);
  return facts;
}

/** What a program needs of its procedures, if their signatures may change. */
export interface NeedAcrossCalls {
  isNeeded(node: Statement): boolean;
  isLiveAfter(node: Statement, name: string): boolean;
  /** Whether something observable depends on the value that the parameter has at the entry. */
  needsParameter(procedure: Procedure, name: string): boolean;
  /** The same for a named result at the exit, or without a name for the value of a `return`. */
  needsResult(procedure: Procedure, name?: string): boolean;
  /**
   * For an assignment whose target is dead, or a `return` whose value is: the statements that have all its
   * value's effects. Undefined if calls alone do not.
   */
  callsInPlaceOf(node: Assign | Return): Call[] | undefined;
}

/** Strong liveness with tests, through all calls. The signatures of a library, and those that a comment keeps, are needed. */
export function needAcrossCalls(
  context: WholeProgramContext,
  stays: (node: Statement) => boolean = mustStay,
): NeedAcrossCalls {
  const { cfg, liveOut } = context;
  const callGraph = cfg.callGraph as CallGraph;
  const fixed = new Set<string | undefined>();
  for (const { procedure, blocks } of graphsOf(cfg)) {
    if (procedure && (callGraph.isLibrary || isKept(procedure))) fixed.add(procedure.name);
    for (const { node } of blocks.filter((block) => isKept(block.node))) {
      for (const { callee } of callsOf(node)) fixed.add(callee);
      if (node.type === "Return") fixed.add(procedure?.name);
    }
  }
  const rules = { stays: memoized(stays), mayChangeSignature: (name: string) => !fixed.has(name) };
  const { solved, inputOf, outputOf } = strongLivenessAcrossCalls({ cfg, liveOut }, rules);
  const facts = byBlock(solved, "after");
  const owners = new Map(
    cfg.procedures?.flatMap(({ blocks, procedure }) => blocks.map((block) => [block, procedure?.name])),
  );
  const liveAfter = (node: Statement): PersistentSet => facts.get(context.block(node)) as PersistentSet;
  return {
    isNeeded: (node) => !isDead(context.block(node), liveAfter(node), rules.stays),
    isLiveAfter: (node, name) => liveAfter(node).has(name),
    needsParameter: ({ name }, parameter) => fixed.has(name) || outputOf(name).has(parameter),
    needsResult: ({ name }, result = RETURNED) => inputOf(name).has(result),
    callsInPlaceOf(node) {
      const isLive =
        node.type === "Assign"
          ? liveAfter(node).has(node.target)
          : inputOf(owners.get(context.block(node)) as string).has(RETURNED);
      return isLive ? undefined : callsLeftOf(node, callGraph, rules);
    },
  };
}

export interface ConstantsAcrossCalls {
  /** `null` where no run gets. */
  before(node: Statement): KnownValues | null;
  /** What every call of a procedure that the program makes gives, if it returns. */
  resultOf(procedure: string): bigint | undefined;
}

const constantsOf = perCfg((cfg) => {
  const { solved, resultOf } = solveConstants(cfg);
  return { facts: byBlock(solved, "before"), resultOf };
});

/** Conditional constants, through all calls. */
export function constantsAcrossCalls(context: WholeProgramContext): ConstantsAcrossCalls {
  const { facts, resultOf } = constantsOf(context.cfg);
  return { before: (node) => facts.get(context.block(node)) ?? null, resultOf };
}

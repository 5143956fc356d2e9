import { effectsAsCalls, isDroppable, isKept } from "../algebra/effects.js";
import { strongLivenessKeeping } from "../analyses/strong-liveness-with-tests.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { indexer } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import { setOf } from "../collections/set.js";
import type { AnalysisScope } from "../dataflow/analysis.js";
import { solveKeepingEquations } from "../dataflow/analyze.js";
import { unionLattice } from "../dataflow/lattice.js";
import type { Expression, Statement } from "../syntax/ast.js";
import type { CallGraph } from "../syntax/call-graph.js";
import type { AnyCall, Call, Procedure } from "../syntax/extended-ast.js";
import { fieldOf, isCall, kindOf } from "../syntax/kinds.js";
import { globalNamed, nameOfGlobal } from "../syntax/scope.js";
import { operandsOf } from "../syntax/walk.js";
import type { CallTransfer, JointSolution } from "./joint-solver.js";
import { solveJointly } from "./joint-solver.js";
import { globalsLiveOnReturn, globalsLiveOutside } from "./live-at-exit.js";

/** The name under which the value of a procedure's `return`s is live. No variable has it. */
export const RETURNED = "the returned value";

/** What a call gives, by name. */
export const resultsOf = ({ results }: Procedure): readonly string[] =>
  results.length > 0 ? results : [RETURNED];

export interface NeedRules {
  stays(node: Statement): boolean;
  /** Whether a procedure's parameters and results may be dead. If not, a call that is needed needs them all. */
  mayChangeSignature(procedure: string): boolean;
}

/**
 * Strong liveness with tests for a whole program. A procedure's input is what is live when it returns, and its
 * output what is then live at its entry. A call that is needed uses only what its callee needs, so a global or a
 * parameter that only feeds itself through calls is dead.
 */
export function strongLivenessAcrossCalls(
  { cfg, liveOut }: AnalysisScope,
  rules: NeedRules,
): JointSolution<PersistentSet> {
  const callGraph = cfg.callGraph as CallGraph;

  function usesIn(graph: Cfg, throughCall: CallTransfer<PersistentSet>, isValueLive: boolean) {
    return (block: Block, after: PersistentSet): string[] => {
      const used: string[] = [];

      function useCall(call: AnyCall, results: readonly string[]): void {
        const callee = callGraph.procedure(call.callee);
        const needed = throughCall(
          callee.name,
          setOf([...results, ...globalsLiveOnReturn(cfg, graph, block, call, after)]),
        );
        for (const name of call.summary?.reads ?? [])
          if (needed.has(nameOfGlobal(globalNamed(name), callee))) used.push(name);
        for (const [at, argument] of call.arguments.entries()) {
          const isDead = rules.mayChangeSignature(callee.name) && !needed.has(callee.parameters[at]);
          if (!isDead || !isDroppable(argument)) useValue(argument);
        }
      }

      function useValue(node: Expression): void {
        if (isCall(node)) useCall(node, resultsOf(callGraph.procedure(node.callee)));
        else useOperands(node);
      }

      function useOperands(node: Statement | Expression): void {
        for (const field of kindOf(node).reads) used.push(fieldOf(node, field));
        operandsOf(node).forEach(useValue);
      }

      const { node } = block;
      const isUnused =
        node.type === "Return" ? !isValueLive : node.type === "Assign" && !after.has(node.target);
      const calls = isUnused ? callsLeftOf(node, callGraph, rules) : undefined;
      if (calls) for (const call of calls) useCall(call, []);
      else if (node.type !== "Call") useOperands(node);
      else
        useCall(
          node,
          resultsOf(callGraph.procedure(node.callee)).filter((_, at) => isLiveTarget(node, at, after)),
        );
      return used;
    };
  }

  return solveJointly<PersistentSet>(cfg, {
    lattice: unionLattice(),
    initialInput(graph) {
      const { procedure } = graph;
      if (procedure === undefined) return setOf(liveOut);
      const results = rules.mayChangeSignature(procedure.name) ? [] : resultsOf(procedure);
      return setOf([...results, ...globalsLiveOutside(cfg, graph)]);
    },
    solve(graph, live, throughCall) {
      const isValueLive = live.has(RETURNED);
      const isPlain =
        callGraph.calleesOf(graph.procedure?.name).length === 0 && (isValueLive || !returnsValue(graph));
      const uses = isPlain ? undefined : usesIn(graph, throughCall, isValueLive);
      const scope = { cfg: graph, liveOut: new Set(live.minus([RETURNED])) };
      return solveKeepingEquations(strongLivenessKeeping(rules.stays, { uses }), scope);
    },
    outputOf({ equations: { scope, boundary }, solution }) {
      const { entry } = scope.cfg;
      return entry === undefined ? boundary : solution.before[indexer(scope.cfg)(entry)];
    },
  });
}

/** Of two results with one target, the later overwrites the earlier. */
const isLiveTarget = ({ targets }: Call, at: number, after: PersistentSet): boolean =>
  after.has(targets[at]) && targets.lastIndexOf(targets[at]) === at;

const returnsValue = ({ blocks }: Cfg): boolean =>
  blocks.some(({ node }) => node.type === "Return" && node.values.length > 0);

/** The calls that can stand as statements in place of an assignment or a `return` whose value is dead, if any list can. */
export function callsLeftOf(node: Statement, callGraph: CallGraph, rules: NeedRules): Call[] | undefined {
  const [value] = operandsOf(node);
  const calls = value === undefined || isKept(node) ? undefined : effectsAsCalls(value, callGraph);
  return calls?.every(({ callee }) => rules.mayChangeSignature(callee)) ? calls : undefined;
}

import { mayFault } from "../algebra/constant-value.js";
import { isFault } from "../algebra/purity.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { globalsOfCfg, graphNamed, indexer, mayWrite, variablesOfCfg } from "../cfg/cfg.js";
import { hasCycle } from "../cfg/flow.js";
import type { SummaryLookup } from "../cfg/summarized.js";
import { isSameSummary, withSummariesOn } from "../cfg/summarized.js";
import { setOf } from "../collections/set.js";
import { defineAnalysis } from "../dataflow/analysis.js";
import { factsOnReturn, solve, solveKeepingEquations } from "../dataflow/analyze.js";
import { intersectionLattice } from "../dataflow/lattice.js";
import { bottomUp, ProcedureWorklist } from "../dataflow/procedure-worklist.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { operandsAndCellOf } from "../syntax/cells.js";
import type { Effect, Summary } from "../syntax/extended-ast.js";
import { effectsOf } from "../syntax/kinds.js";
import { globalsAmong } from "../syntax/scope.js";
import { forEachExpression, operandsOf } from "../syntax/walk.js";
import { liveness } from "./liveness.js";

/** The variables that every path from the entry has overwritten. */
const overwritten = defineAnalysis({
  name: "overwritten",
  direction: "forward",
  extensions: "all",
  lattice: ({ cfg }) => intersectionLattice(variablesOfCfg(cfg)),
  boundary: () => setOf(),
  kill: () => [],
  gen: ({ writes }) => writes,
});

/**
 * The summary of one procedure, from a graph whose calls already have those of its callees. Only globals count.
 *
 *     reads     = what is live at the entry, if nothing is live at the exits
 *     mayWrite  = ∪ mayWrite(n) over the blocks n
 *     mustWrite = ∩ what is overwritten, over the edges that return
 *     effects   = ∪ effects(n) over the blocks n, and divergence if it is recursive or its graph has a cycle
 */
function summaryOf(cfg: Cfg, globals: readonly string[], isRecursive: boolean): Summary {
  const { blocks, procedure, entry } = cfg;
  const effects = sortedSet([
    ...blocks.flatMap(effectsForCaller),
    ...(isRecursive || hasCycle(cfg) ? ["divergence" as const] : []),
  ]);
  if (globals.length === 0 || entry === undefined) return { reads: [], mayWrite: [], mustWrite: [], effects };
  const scope = { cfg, liveOut: new Set<string>() };
  const onlyGlobals = (names: Iterable<string>): string[] => sortedSet(globalsAmong(names, procedure));
  const [first, ...others] = factsOnReturn(solveKeepingEquations(overwritten, scope)).map(({ fact }) => fact);
  return {
    reads: onlyGlobals(solve(liveness, scope).before[indexer(cfg)(entry)]),
    mayWrite: onlyGlobals(blocks.flatMap(mayWrite)),
    mustWrite: first ? onlyGlobals(others.reduce((all, one) => all.intersect(one), first)) : globals,
    effects,
  };
}

/**
 * What a caller can observe of a block. Of the jumps, only `halt` goes beyond the procedure. The table of kinds says
 * that any division or cell may fault; `mayFault` knows better, so it decides.
 */
function effectsForCaller({ node }: Block): Effect[] {
  const effects: Effect[] = effectsOf(node).filter(
    (effect) => effect !== "jump" && effect !== "bounds-check",
  );
  for (const operand of operandsOf(node))
    forEachExpression(operand, (inner) =>
      effects.push(...effectsOf(inner).filter((effect) => !isFault(effect))),
    );
  if (operandsAndCellOf(node).some(mayFault)) effects.push("fault");
  if (node.type === "Halt") effects.push("halt");
  if (node.origin?.kept) effects.push("keep");
  return effects;
}

/**
 * The summaries of a program's procedures, as the least fixed point over the call graph. Each starts as that of a
 * procedure that never returns: it does nothing, and has overwritten everything whenever it returns.
 */
export function summariesOf(cfg: Cfg): SummaryLookup {
  const callGraph = cfg.callGraph as CallGraph;
  const globals = sortedSet(globalsOfCfg(cfg));
  const bottom: Summary = { reads: [], mayWrite: [], mustWrite: globals, effects: [] };
  const summaries = new Map<string, Summary>();
  const soFar = (name: string): Summary => summaries.get(name) ?? bottom;

  const worklist = new ProcedureWorklist(bottomUp(callGraph));
  for (const name of worklist) {
    if (name === undefined) continue;
    const graph = withSummariesOn(graphNamed(cfg, name) as Cfg, soFar);
    const summary = summaryOf(graph, globals, callGraph.isRecursive(name));
    if (isSameSummary(summary, soFar(name))) continue;
    summaries.set(name, summary);
    worklist.add(callGraph.callersOf(name));
  }

  // A procedure that indeed never returns must not seem to write what it does not name.
  for (const { name } of callGraph.procedures) {
    const [summary, written] = [soFar(name), new Set(soFar(name).mayWrite)];
    summaries.set(name, { ...summary, mustWrite: summary.mustWrite.filter((global) => written.has(global)) });
  }
  return soFar;
}

const sortedSet = <T extends string>(names: Iterable<T>): T[] => [...new Set(names)].sort();

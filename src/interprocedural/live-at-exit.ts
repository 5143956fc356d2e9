import { liveness } from "../analyses/liveness.js";
import type { Block, Cfg } from "../cfg/cfg.js";
import { globalsOfCfg, graphNamed, variablesOfCfg } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import type { AnalysisScope } from "../dataflow/analysis.js";
import { solve } from "../dataflow/analyze.js";
import { ProcedureWorklist, topDown } from "../dataflow/procedure-worklist.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { callsOf } from "../syntax/calls.js";
import type { AnyCall, Procedure } from "../syntax/extended-ast.js";
import { globalNamed, globalsAmong, nameOfGlobal } from "../syntax/scope.js";

/** The globals that are live when the callee of this call returns, given what is live after the call's block. */
export function globalsLiveOnReturn(
  cfg: Cfg,
  caller: Cfg,
  block: Block,
  call: AnyCall,
  after: PersistentSet,
): string[] {
  // The block's own writes come after the callee has returned.
  const own =
    call.type === "Call" ? call.targets.filter((name) => block.writes.includes(name)) : block.writes;
  const [globals, callee] = [globalsOfCfg(cfg), graphNamed(cfg, call.callee) as Cfg];
  if (globals.size === 0) return [];
  return namesIn(
    callee,
    globalsAmong(after.minus(own), caller.procedure).filter((name) => globals.has(name)),
  );
}

/** What a procedure calls these globals. One that it hides is left out, unless its callees use it. */
function namesIn(graph: Cfg, globals: Iterable<string>): string[] {
  return Array.from(globals, (name) => nameOfGlobal(name, graph.procedure)).filter(
    (name) => name === globalNamed(name) || variablesOfCfg(graph).has(name),
  );
}

/** What a library's callers may go on to read, beside the results. Nothing, in a program. */
export const globalsLiveOutside = (cfg: Cfg, graph: Cfg): string[] =>
  cfg.callGraph?.isLibrary ? namesIn(graph, globalsOfCfg(cfg)) : [];

/** Live at a procedure's exit are its results, and the globals that are live after any call of it. */
export function liveAtExits({ cfg, liveOut }: AnalysisScope): ReadonlyMap<Cfg, ReadonlySet<string>> {
  const live = new Map<Cfg, Set<string>>([[cfg, new Set(liveOut)]]);
  for (const graph of cfg.procedures ?? [])
    live.set(graph, new Set([...(graph.procedure as Procedure).results, ...globalsLiveOutside(cfg, graph)]));
  if (globalsOfCfg(cfg).size === 0) return live;

  const worklist = new ProcedureWorklist(topDown(cfg.callGraph as CallGraph));
  for (const name of worklist) {
    const caller = graphNamed(cfg, name) as Cfg;
    const { after } = solve(liveness, { cfg: caller, liveOut: live.get(caller) as Set<string> });
    for (const [index, block] of caller.blocks.entries()) {
      for (const call of callsOf(block.node)) {
        const names = live.get(graphNamed(cfg, call.callee) as Cfg) as Set<string>;
        const { size } = names;
        for (const global of globalsLiveOnReturn(cfg, caller, block, call, after[index])) names.add(global);
        if (names.size > size) worklist.add([call.callee]);
      }
    }
  }
  return live;
}

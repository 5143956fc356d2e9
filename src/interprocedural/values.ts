import { caseValues } from "../analyses/values.js";
import type { Cfg } from "../cfg/cfg.js";
import { graphsOf, perCfg, variablesOfCfg } from "../cfg/cfg.js";
import { Multimap } from "../collections/multimap.js";
import type { AnalysisScope } from "../dataflow/analysis.js";
import type { SolvedEquations } from "../dataflow/analyze.js";
import { solveKeepingEquations } from "../dataflow/analyze.js";
import { Budget, unitsFor } from "../dataflow/budget.js";
import { ProcedureWorklist, topDown } from "../dataflow/procedure-worklist.js";
import { build } from "../syntax/builders.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { mayBeCalledAnyhow } from "../syntax/call-graph.js";
import { callsOf } from "../syntax/calls.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { globalNamed, nameOfGlobal } from "../syntax/scope.js";
import { forEachCallMade, onEntry } from "../values/calls.js";
import { valuesLattice } from "../values/case-lattice.js";
import type { Cases } from "../values/cases.js";
import { covers, mergedDownTo } from "../values/cases.js";
import { CaseValues } from "../values/facts.js";
import type { Precision, ReturnedValues } from "../values/precision.js";
import { ANY_RETURN, precisionFor } from "../values/precision.js";
import { isSameReturn, returnedFrom, widenedReturn } from "./returned-values.js";

/** How often the entries, and then the returns, are made sharper with what the other showed. */
const REFINEMENTS = 2;

/** One graph, with what is known of it so far. */
interface ProcedureValues {
  readonly graph: Cfg;
  readonly lattice: ReturnType<typeof valuesLattice>;
  entry: CaseValues;
  /** How often `entry` or `returned` has grown in the current phase. */
  changes: number;
  returned: ReturnedValues | null;
  /** Undefined if the entry, or what a callee returns, has changed since it was solved. */
  solved: SolvedEquations<CaseValues> | undefined;
}

/**
 * The value analysis for a whole program. Each procedure starts in the states that its calls give it, and each call
 * gets what its callee returns. Each needs the other, so they are found in turn, and every phase ends with sound facts:
 *
 * 1. the entries, from the callers down, while a call may return anything;
 * 2. the returns, from the callees up;
 * 3. both again, which can only make them sharper.
 *
 * In the first two, recursion starts from ⊥ and is widened like a loop.
 */
export function valuesAcrossCalls({
  cfg,
  liveOut,
  budget,
}: AnalysisScope): ReadonlyMap<Cfg, SolvedEquations<CaseValues>> {
  const callGraph = cfg.callGraph as CallGraph;
  const size = graphsOf(cfg).reduce((sum, { blocks }) => sum + blocks.length, 0);
  const shared = budget ?? new Budget(unitsFor(size));
  const procedures = new Map<string | undefined, ProcedureValues>();
  const of = (name: string | undefined): ProcedureValues => procedures.get(name) as ProcedureValues;
  const isRoot = (name: string | undefined): boolean =>
    name === undefined || mayBeCalledAnyhow(callGraph, name);
  for (const graph of graphsOf(cfg)) {
    const name = graph.procedure?.name;
    const lattice = valuesLattice(precisionFor(graph, shared, (callee) => of(callee).returned));
    const entry = isRoot(name) ? lattice.top : lattice.bottom;
    procedures.set(name, { graph, lattice, entry, changes: 0, returned: ANY_RETURN, solved: undefined });
  }

  function solvedFor(name: string | undefined): SolvedEquations<CaseValues> {
    const procedure = of(name);
    const { graph, lattice, entry } = procedure;
    // A fact caches what a test gave, which depends on the returns. So each solution starts from a new one.
    const boundary = (): CaseValues => new CaseValues(entry.cases, entry.precision);
    procedure.solved ??= solveKeepingEquations<CaseValues>(
      { ...caseValues, extensions: "all", lattice, boundary },
      { cfg: graph, liveOut, budget: shared },
    );
    return procedure.solved;
  }

  function entryFromCallers(name: string, callers: readonly (string | undefined)[]): CaseValues {
    const { graph, lattice } = of(name);
    const cases = callers.flatMap((caller) =>
      entriesFrom(of(caller).graph, solvedFor(caller), graph, lattice.top),
    );
    return lattice.top.withCases(withoutRepeats(lattice.top.precision, cases));
  }

  function setEntry(name: string, entry: CaseValues): boolean {
    const procedure = of(name);
    if (procedure.lattice.equals(entry, procedure.entry)) return false;
    Object.assign(procedure, { entry, solved: undefined });
    return true;
  }

  function setReturned(name: string, returned: ReturnedValues | null): boolean {
    if (isSameReturn(returned, of(name).returned)) return false;
    of(name).returned = returned;
    for (const caller of callGraph.callersOf(name)) of(caller).solved = undefined;
    return true;
  }

  const entries = new ProcedureWorklist(topDown(callGraph));
  for (const name of entries) {
    if (name === undefined || isRoot(name)) continue;
    const procedure = of(name);
    const { lattice, entry } = procedure;
    const reached = callGraph.callersOf(name).filter((caller) => of(caller).entry.isReachable);
    const next = entryFromCallers(name, reached);
    const widened = entry.isReachable
      ? lattice.widen?.(entry, lattice.join(entry, next), procedure.changes++)
      : next;
    if (setEntry(name, widened ?? next)) entries.add(callGraph.calleesOf(name));
  }

  for (const component of callGraph.components) {
    const isRecursive = callGraph.isRecursive(component[0]);
    for (const name of component) {
      of(name).changes = 0;
      if (isRecursive) setReturned(name, null);
    }
    const returns = new ProcedureWorklist(component);
    for (const name of returns as Iterable<string>) {
      const next = returnedFrom(solvedFor(name));
      const grown = isRecursive ? widenedReturn(of(name).returned, next, of(name).changes++) : next;
      if (setReturned(name, grown)) returns.add(callGraph.callersOf(name));
    }
  }

  const names = callGraph.components.flat();
  for (let turn = 0; turn < REFINEMENTS && !shared.isLow; turn++) {
    for (const name of names.toReversed())
      if (!isRoot(name)) setEntry(name, entryFromCallers(name, callGraph.callersOf(name)));
    for (const name of names) setReturned(name, returnedFrom(solvedFor(name)));
  }

  const solved = new Map(graphsOf(cfg).map((graph) => [graph, solvedFor(graph.procedure?.name)]));
  if (budget === undefined) shared.lift();
  return solved;
}

/** The blocks of a graph that call each procedure, by index. */
const callSitesIn = perCfg(({ blocks }) => {
  const sites = new Multimap<string, number>();
  for (const [index, { node }] of blocks.entries())
    for (const { callee } of callsOf(node)) sites.add(callee, index);
  return sites;
});

/** The states in which one caller's calls start a callee. */
function entriesFrom(
  caller: Cfg,
  { solution }: SolvedEquations<CaseValues>,
  callee: Cfg,
  top: CaseValues,
): Cases {
  const procedure = callee.procedure as Procedure;
  const cases: Cases[] = [];
  for (const index of callSitesIn(caller).get(procedure.name)) {
    forEachCallMade(caller.blocks[index].node, solution.before[index], (call, known) => {
      if (call.callee !== procedure.name) return;
      const globals = new Set([...(call.summary?.reads ?? []), ...(call.summary?.mayWrite ?? [])]);
      const bound = [
        ...procedure.parameters.map((name, at) => [name, call.arguments[at]] as const),
        ...Array.from(
          globals,
          (name) => [nameOfGlobal(globalNamed(name), procedure), build.variable(name)] as const,
        ),
      ];
      cases.push(
        onEntry(
          top,
          known as CaseValues,
          bound.filter(([name]) => variablesOfCfg(callee).has(name)),
        ),
      );
    });
  }
  return cases.flat();
}

function withoutRepeats({ cases: most }: Precision, cases: Cases): Cases {
  let kept: Cases = [];
  for (const state of cases) if (!covers(kept, [state])) kept = mergedDownTo(most, [...kept, state]);
  return kept;
}

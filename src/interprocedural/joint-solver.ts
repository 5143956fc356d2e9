import type { Cfg } from "../cfg/cfg.js";
import { graphNamed, graphsOf } from "../cfg/cfg.js";
import type { SolvedEquations } from "../dataflow/analyze.js";
import type { Lattice } from "../dataflow/lattice.js";
import { bottomUp, ProcedureWorklist } from "../dataflow/procedure-worklist.js";
import type { CallGraph } from "../syntax/call-graph.js";

/** A callee is solved at once, within the solving of its caller, down to this depth. Below it, it waits for its turn. */
const MOST_NESTED = 16;

/** Joins what one call gives its callee into the callee's input, and returns the callee's output so far. */
export type CallTransfer<Fact> = (callee: string, input: Fact) => Fact;

/**
 * An analysis in which facts flow into a callee and back out of it. Along its direction, a procedure's input is the
 * join over all its calls, and all of them get the same output: it is context-insensitive.
 */
export interface JointAnalysis<Fact> {
  /** It has no infinite ascending chain. */
  readonly lattice: Lattice<Fact>;
  /** What a graph's input is apart from any call of it. */
  initialInput(graph: Cfg): Fact;
  solve(graph: Cfg, input: Fact, throughCall: CallTransfer<Fact>): SolvedEquations<Fact>;
  outputOf(solved: SolvedEquations<Fact>): Fact;
}

export interface JointSolution<Fact> {
  readonly solved: ReadonlyMap<Cfg, SolvedEquations<Fact>>;
  inputOf(procedure: string): Fact;
  outputOf(procedure: string): Fact;
}

/** The least solution for all the graphs of a program together. */
export function solveJointly<Fact>(cfg: Cfg, analysis: JointAnalysis<Fact>): JointSolution<Fact> {
  const { lattice } = analysis;
  const callGraph = cfg.callGraph as CallGraph;
  const inputs = new Map(graphsOf(cfg).map((graph) => [graph.procedure?.name, analysis.initialInput(graph)]));
  const outputs = new Map<string, Fact>();
  const solved = new Map<Cfg, SolvedEquations<Fact>>();
  const worklist = new ProcedureWorklist(bottomUp(callGraph));
  const active = new Set<string | undefined>();
  const inputOf = (name: string | undefined): Fact => inputs.get(name) as Fact;
  const outputOf = (name: string): Fact => (outputs.has(name) ? (outputs.get(name) as Fact) : lattice.bottom);

  // Were every callee to wait, a program that makes n calls in a row would be solved n times.
  function throughCall(callee: string, input: Fact): Fact {
    const joined = lattice.join(inputOf(callee), input);
    if (!lattice.equals(joined, inputOf(callee))) {
      inputs.set(callee, joined);
      if (active.size >= MOST_NESTED || active.has(callee)) worklist.add([callee]);
      else solveOne(callee);
    }
    return outputOf(callee);
  }

  function solveOne(name: string | undefined): void {
    const graph = graphNamed(cfg, name) as Cfg;
    worklist.take(name);
    active.add(name);
    const result = analysis.solve(graph, inputOf(name), throughCall);
    active.delete(name);
    solved.set(graph, result);
    if (name === undefined) return;
    const output = lattice.join(outputOf(name), analysis.outputOf(result));
    if (lattice.equals(output, outputOf(name))) return;
    outputs.set(name, output);
    worklist.add(callGraph.callersOf(name));
  }

  for (const name of worklist.backAndForth()) solveOne(name);
  return { solved, inputOf, outputOf };
}

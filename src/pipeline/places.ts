import type { Cfg } from "../cfg/cfg.js";
import { graphsOf, perCfg } from "../cfg/cfg.js";
import type { Analysis } from "../dataflow/analysis.js";
import { checkHandles } from "../dataflow/analysis.js";
import type { FlowFacts, SolvedEquations } from "../dataflow/analyze.js";
import { flowFactsOf } from "../dataflow/analyze.js";
import type { Statement } from "../syntax/ast.js";
import { originOf } from "../syntax/origin.js";

/** Where the block of each statement is. It goes by id and not by identity, so that a copy such as `{ ...node, value }` is found too. */
interface Places {
  has(node: Statement): boolean;
  graphOf(node: Statement): Cfg;
  /** Among the blocks of that graph. */
  indexOf(node: Statement): number;
}

export const placesIn = perCfg((cfg): Places => {
  const graphs = graphsOf(cfg);
  const ids = graphs.map(({ blocks }) => blocks.map(({ node }) => originOf(node).id));
  const size = ids.reduce((most, own) => own.reduce((sofar, id) => Math.max(sofar, id + 1), most), 0);
  const [owners, indices] = [new Int32Array(size), new Int32Array(size).fill(-1)];
  ids.forEach((own, owner) => {
    for (let index = 0; index < own.length; index++) {
      owners[own[index]] = owner;
      indices[own[index]] = index;
    }
  });

  const has = (node: Statement): boolean => indices[node?.origin?.id ?? -1] >= 0;
  function idOf(node: Statement): number {
    if (has(node)) return originOf(node).id;
    throw new TypeError(
      `it asked about a node (${node?.type}) that is not a statement of the program it was given`,
    );
  }
  return { has, graphOf: (node) => graphs[owners[idOf(node)]], indexOf: (node) => indices[idOf(node)] };
});

/** Puts the solutions for a program's graphs together. It holds on to nothing else, since a pass may preserve it. */
export function factsOfProgram<Fact>(
  cfg: Cfg,
  analysis: Analysis<Fact>,
  results: readonly SolvedEquations<Fact>[],
): FlowFacts<Fact> {
  const places = placesIn(cfg);
  const byGraph = new Map(
    results.map(({ equations, solution }) => [
      equations.scope.cfg,
      flowFactsOf(equations, solution, places.indexOf),
    ]),
  );
  if (cfg.procedures === undefined) return byGraph.get(cfg) as FlowFacts<Fact>;

  function at(node: Statement): FlowFacts<Fact> {
    const graph = places.graphOf(node);
    if (!byGraph.has(graph)) checkHandles(analysis, graph);
    return byGraph.get(graph) as FlowFacts<Fact>;
  }
  return {
    before: (node) => at(node).before(node),
    after: (node) => at(node).after(node),
    onEdge: (node, outcome) => at(node).onEdge(node, outcome),
    onEntry: (node) => at(node).onEntry(node),
    atStart: (node) => at(node).atStart(node),
  };
}

import { type Cfg, indexer, mayWrite, variablesOfCfg } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import type { Solution } from "../dataflow/equations.js";
import { WhilecError } from "../error.js";
import { withCommas } from "../wording.js";

/** Variables that interfere cannot share a register. They go by their index in `variables`, which is sorted. */
export interface InterferenceGraph {
  readonly variables: readonly string[];
  readonly neighbours: readonly ReadonlySet<number>[];
}

/** The graph may have an edge for each pair of variables. */
const MOST_VARIABLES = 2000;

/**
 * Two variables interfere if one is written where the other is live afterwards, or both are live at the entry.
 * A call writes the parameters at the entry.
 */
export function interferenceOf(
  cfg: Cfg,
  live: Solution<PersistentSet>,
  liveOut: ReadonlySet<string>,
): InterferenceGraph {
  const atEntry = [...(cfg.entry === undefined ? liveOut : live.before[indexer(cfg)(cfg.entry)])];
  const parameters = cfg.procedure?.parameters ?? [];
  const variables = [...new Set([...variablesOfCfg(cfg), ...liveOut, ...parameters])].sort();
  if (variables.length > MOST_VARIABLES) {
    const [size, limit] = [variables.length, MOST_VARIABLES].map(withCommas);
    throw new WhilecError(
      "input",
      `there are ${size} variables, and the limit for an interference graph is ${limit}`,
    );
  }
  const indices = new Map(variables.map((name, index) => [name, index]));
  const neighbours = variables.map(() => new Set<number>());
  function connect(written: readonly string[], liveAfter: Iterable<string>): void {
    for (const name of written) {
      for (const other of liveAfter) {
        const [one, two] = [indices.get(name) as number, indices.get(other) as number];
        if (one === two) continue;
        neighbours[one].add(two);
        neighbours[two].add(one);
      }
    }
  }
  connect([...atEntry, ...parameters], atEntry);
  for (const [index, block] of cfg.blocks.entries()) connect(mayWrite(block), live.after[index]);
  return { variables, neighbours };
}

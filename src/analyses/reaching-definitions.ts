import { type Block, mayWrite, perCfg, variablesOfCfg } from "../cfg/cfg.js";
import { type PersistentSet, setOf } from "../collections/set.js";
import { SetIndex } from "../collections/set-index.js";
import { type Analysis, defineAnalysis } from "../dataflow/analysis.js";
import { unionLattice } from "../dataflow/lattice.js";

export const initialDefinitionOf = (name: string): string => `(${name},?)`;
export const definitionOf = (name: string, { label }: Block): string => `(${name},${label})`;

const definitionsOf = perCfg((cfg) => {
  const byVariable = new SetIndex<string, string>();
  for (const name of variablesOfCfg(cfg)) byVariable.add(name, initialDefinitionOf(name));
  for (const block of cfg.blocks)
    for (const name of mayWrite(block)) byVariable.add(name, definitionOf(name, block));
  return byVariable;
});

/**
 * `(x,4)` reaches a point if some path from block 4 gets there without writing x again. `(x,?)` stands
 * for the initial value.
 *
 *     RDIn(n)  = ∪ RDOut(p) over the predecessors p, ∪ every (x,?) if n is the entry
 *     RDOut(n) = (RDIn(n) − kill(n)) ∪ gen(n)
 */
export const reachingDefinitions: Analysis<PersistentSet> = defineAnalysis({
  name: "reaching-definitions",
  description: "Assignments and reads whose value a variable may still hold.",
  abbreviation: "RD",
  direction: "forward",
  extensions: "all",
  lattice: () => unionLattice(),
  boundary: ({ cfg }) => setOf(Array.from(variablesOfCfg(cfg), initialDefinitionOf)),
  kill: (block, { cfg }) => definitionsOf(cfg).getAll(block.writes),
  gen: (block) => mayWrite(block).map((name) => definitionOf(name, block)),
});
